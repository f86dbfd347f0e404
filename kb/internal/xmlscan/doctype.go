package xmlscan

import "strings"

// doctype reads what follows "<!DOCTYPE". An external subset is passed over.
func (s *Scanner) doctype() error {
	s.entities, s.defaults = map[string]*entity{}, map[string][]Attr{}
	if err := s.skipTo("[>"); err != nil {
		return err
	}
	if s.take("[") {
		if err := s.internalSubset(); err != nil {
			return err
		}
	}
	return s.endDeclaration()
}

func (s *Scanner) internalSubset() error {
	for {
		s.skipSpace()
		skipped, err := s.skipRemark()
		switch {
		case skipped:
		case s.rest == "" && s.resume():
		case len(s.suspended) == 0 && s.take("]"):
			return nil
		case strings.HasPrefix(s.rest, "%"):
			err = s.parameterReference()
		case s.take("<!ENTITY"):
			err = s.entityDeclaration()
		case s.take("<!ATTLIST"):
			err = s.attributeList()
		case s.take("<!"):
			err = s.skipDeclaration()
		default:
			err = s.expected(`a declaration or "]" in the DOCTYPE`)
		}
		if err != nil {
			return err
		}
	}
}

// parameterReference passes over what it cannot read: if that mattered, a later reference fails.
func (s *Scanner) parameterReference() error {
	name, ok := s.referenceName()
	if !ok {
		return s.expected("a declaration in the DOCTYPE")
	}
	if e := s.entities["%"+name]; e != nil && !e.external {
		return s.expand(name, e)
	}
	s.rest = s.rest[len(name)+2:]
	return nil
}

func (s *Scanner) entityDeclaration() error {
	key := ""
	if s.skipSpace(); s.take("%") {
		key = "%"
		s.skipSpace()
	}
	name := s.name()
	if name == "" {
		return s.expected("the name of the entity")
	}
	key += name
	s.skipSpace()
	e := &entity{external: s.take("SYSTEM") || s.take("PUBLIC")}
	if s.entities[key] == nil { // the first declaration counts
		s.entities[key] = e
	}
	if e.external {
		return s.skipDeclaration()
	}
	var err error
	if e.value, err = s.entityValue(); err != nil {
		return err
	}
	return s.endDeclaration()
}

// entityValue resolves character references at once, and leaves entity references for each use.
func (s *Scanner) entityValue() (string, error) {
	if !s.atQuote() {
		return "", s.expected("the value of the entity, in quotes")
	}
	quote := s.rest[:1]
	s.rest, s.buffer = s.rest[1:], s.buffer[:0]
	for {
		s.appendLines(s.run(quote + "&"))
		switch {
		case s.take(quote):
			return string(s.buffer), nil
		case strings.HasPrefix(s.rest, "&#"):
			if err := s.characterReference(); err != nil {
				return "", err
			}
		case s.take("&"):
			s.buffer = append(s.buffer, '&')
		default:
			return "", s.expected("the closing quote of the entity's value")
		}
	}
}

// attributeList keeps the default values of an ATTLIST declaration.
func (s *Scanner) attributeList() error {
	s.skipSpace()
	element := s.name()
	for {
		if s.skipSpace(); s.take(">") {
			return nil
		}
		name := s.name()
		if name == "" {
			return s.expected("the name of an attribute")
		}
		s.run(`#"'>`) // its type
		if s.take("#REQUIRED") || s.take("#IMPLIED") {
			continue
		}
		s.take("#FIXED")
		s.skipSpace()
		value, err := s.attributeValue()
		if err != nil {
			return err
		}
		s.defaults[element] = append(s.defaults[element], Attr{Name{Local: name}, value})
	}
}

// addDefaults adds the attributes that the DOCTYPE gives an element and its start tag does not.
func (s *Scanner) addDefaults(element string) error {
	defaults := s.defaults[element]
	if len(defaults) == 0 {
		return nil
	}
	given := map[string]bool{}
	for _, a := range s.Attrs {
		given[a.Local] = true
	}
	for _, a := range defaults {
		if err := s.spend(len(a.Local) + len(a.Value)); err != nil {
			return err
		}
		if !given[a.Local] {
			given[a.Local] = true
			s.Attrs = append(s.Attrs, a)
		}
	}
	return nil
}

// skipTo moves to the first of the stop characters that is not in quotes, or to the end of the input.
func (s *Scanner) skipTo(stops string) error {
	for {
		if s.run(stops + `"'`); !s.atQuote() {
			return nil
		}
		quote := s.rest[:1]
		s.rest = s.rest[1:]
		if _, err := s.until(quote, "quotation"); err != nil {
			return err
		}
	}
}

func (s *Scanner) skipDeclaration() error {
	if err := s.skipTo(">"); err != nil {
		return err
	}
	return s.endDeclaration()
}

func (s *Scanner) endDeclaration() error {
	if s.skipSpace(); !s.take(">") {
		return s.expected(`">" at the end of the declaration`)
	}
	return nil
}
