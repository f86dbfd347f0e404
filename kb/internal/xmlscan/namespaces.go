package xmlscan

import (
	"slices"
	"strings"
)

// enter opens the element whose start tag has just been read, and resolves its names.
func (s *Scanner) enter(written string) (err error) {
	if err := s.addDefaults(written); err != nil {
		return err
	}
	shadowed := len(s.shadowed)
	s.Attrs = slices.DeleteFunc(s.Attrs, s.bind)
	if s.Name, err = s.resolve(written); err != nil {
		return err
	}
	if s.Name.Prefix == "" {
		s.Name.Space = s.spaces[""]
	}
	for i := range s.Attrs {
		if s.Attrs[i].Name, err = s.resolve(s.Attrs[i].Local); err != nil {
			return err
		}
	}
	s.open = append(s.open, element{s.Name, written, s.token, shadowed})
	return s.checkDistinct()
}

// leave closes the innermost element.
func (s *Scanner) leave() {
	last := &s.open[len(s.open)-1]
	for _, b := range slices.Backward(s.shadowed[last.shadowed:]) {
		s.spaces[b.Prefix] = b.Space
	}
	s.Name, s.shadowed, s.open = last.name, s.shadowed[:last.shadowed], s.open[:len(s.open)-1]
}

// bind reports whether an unresolved attribute declares a namespace, and if so puts that in scope.
func (s *Scanner) bind(a Attr) bool {
	prefix, ok := strings.CutPrefix(a.Local, "xmlns")
	if ok && prefix != "" {
		prefix, ok = strings.CutPrefix(prefix, ":")
	}
	if ok {
		s.shadowed = append(s.shadowed, Binding{prefix, s.spaces[prefix]})
		s.Bindings = append(s.Bindings, Binding{prefix, a.Value})
		s.spaces[prefix] = a.Value
	}
	return ok
}

func (s *Scanner) resolve(written string) (Name, error) {
	colon := strings.IndexByte(written, ':')
	if colon < 0 {
		return Name{Local: written}, nil
	}
	prefix := written[:colon]
	space := s.spaces[prefix]
	if space == "" {
		return Name{}, s.Errorf(`the prefix of %s is not declared; add xmlns:%s="..." to the root element`, written, prefix)
	}
	return Name{space, prefix, written[colon+1:]}, nil
}

func (s *Scanner) checkDistinct() error {
	if len(s.Attrs) < 2 {
		return nil
	}
	seen := map[Name]bool{}
	for _, a := range s.Attrs {
		key := Name{Space: a.Space, Local: a.Local}
		if seen[key] {
			return s.Errorf("the attribute %s is given twice", a.Name)
		}
		seen[key] = true
	}
	return nil
}
