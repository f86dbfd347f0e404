package kb

import (
	"errors"
	"strconv"
	"strings"

	"tornado/lang"
)

// A Scope reads the Thea terms of one file, or of one command. A prefix holds wherever in the file it is
// declared, so there are three passes: Declare, Embed and Read.
type Scope struct {
	k                  *KB
	older              int      // how many entities the knowledge base had before this file
	embedded, declared []Prefix // those of embedded documents come first, as in TRILL
	numbered           map[string]bool
	sorts              map[string]sort // of the properties declared here, by their names as written
	sortsByIRI         map[IRI]sort
	names              map[string]IRI
	doubted            map[string]bool // prefixes

	document *Document // and the place of the clause being read, for warnings
	place    lang.Place
}

// NewScope starts on a file that is to be loaded into k.
func (k *KB) NewScope() *Scope {
	return &Scope{
		k: k, older: len(k.entities.all),
		numbered: map[string]bool{}, sorts: map[string]sort{}, names: map[string]IRI{}, doubted: map[string]bool{},
	}
}

// Embed takes note of the prefixes of the documents that stand inside the file. It renames their anonymous
// individuals apart from all others, and reads their bare names as it would in a Thea term.
// The caller still has to load them.
func (s *Scope) Embed(documents ...*Document) {
	for _, d := range documents {
		for _, p := range d.Prefixes {
			if p.usable() {
				s.embedded = append(s.embedded, p.composed())
			}
		}
	}
	names := (*stating)(s).quiet()
	for _, d := range documents {
		s.k.blanks.embedded++
		suffix := IRI("_e" + strconv.Itoa(s.k.blanks.embedded))
		d.Rename(func(iri IRI) IRI {
			switch {
			case iri.IsAnonymous():
				return iri + suffix
			case spell(string(iri)).bare:
				return names.expand(lang.NFC(string(iri)))
			}
			return iri
		})
	}
}

// Declare takes note of what a clause says about the names in other clauses. Any clause may be given.
func (s *Scope) Declare(t lang.Term) {
	name, args, _ := lang.Callable(t)
	switch n := len(args); {
	case name == "::" && n == 2:
		s.declareAxiom(args[1])
	case name == ":-" && n == 1:
		if args, ok := lang.Match(args[0], "add_kb_prefix", 2); ok {
			s.declarePrefix(args)
		}
	case name == "kb_prefix" && n == 2:
		s.declarePrefix(args)
	default:
		s.declareAxiom(t)
	}
}

func (s *Scope) declarePrefix(args []lang.Term) {
	if p, err := prefixOf(args); err == nil && p.usable() {
		s.declared = append(s.declared, p)
	}
}

func (s *Scope) declareAxiom(t lang.Term) {
	name, args, _ := lang.Callable(t)
	var individual lang.Term
	switch n := len(args); {
	case name == "classAssertion" && n == 2, name == "propertyAssertion" && n == 3:
		individual = args[1]
	case name == "namedIndividual" && n == 1:
		individual = args[0]
	case name == "dataProperty" && n == 1:
		text, _ := nameText(args[0])
		s.sorts[text] = dataSort
	case name == "objectProperty" && n == 1:
		text, _ := nameText(args[0])
		s.sorts[text] = objectSort
	}
	if individual != nil && isNumber(individual) {
		s.numbered[lang.Deref(individual).String()] = true
	}
}

func prefixOf(args []lang.Term) (Prefix, error) {
	name, ok1 := lang.Text(args[0])
	iri, ok2 := lang.Text(args[1])
	if !ok1 || !ok2 || iri == "" {
		return Prefix{}, errors.New("kb_prefix needs a name and a namespace, each an atom or a string")
	}
	if lang.Deref(args[0]) == lang.Nil {
		name = ""
	}
	return Prefix{strings.TrimSuffix(name, ":"), IRI(iri)}.composed(), nil
}

// Read adds to d what one clause says: kb_prefix/2, or a term for which IsAxiomTerm holds. The error is a lang.Diagnostic.
func (s *Scope) Read(d *Document, t lang.Term, at lang.Place) error {
	s.document, s.place = d, at
	if err := s.read(t); err != nil {
		return lang.Diagnostic{Place: at, Message: err.Error()}
	}
	return nil
}

func (s *Scope) read(t lang.Term) error {
	d, c := s.document, converter{naming: (*stating)(s)}
	if args, ok := lang.Match(t, "kb_prefix", 2); ok {
		return s.readPrefix(args)
	}
	a := Axiom{Place: s.place}
	subject, property, value, isNote := annotated(t)
	_, states := lang.Match(t, "::", 2)
	if p, ok := lang.Deref(value).(lang.Float); ok && states && p > 0 && p <= 1 { // most clauses of a large file
		a.Probabilities, t, isNote = []float64{float64(p)}, subject, false
	} else if isNote {
		annotation, err := c.annotation(property, value)
		if err != nil {
			return err
		}
		a.Annotations = []Expr{annotation}
		if err := a.sortEvidence(); err != nil {
			return err
		}
		t, isNote = subject, !states
	}
	var err error
	if a.Expr, err = c.axiom(t); err == nil {
		err = a.Expr.Validate()
	}
	switch {
	case err != nil && isNote && lang.Ground(t):
		d.Warn(s.place, "this annotation is ignored, because its axiom is malformed: %v", err)
	case err != nil:
		return err
	case isNote:
		d.Notes = appendDoubling(d.Notes, a)
	default:
		d.Append(a)
	}
	return nil
}

func (s *Scope) readPrefix(args []lang.Term) error {
	p, err := prefixOf(args)
	if err != nil {
		return err
	}
	if held, ok := s.ownNamespace(p.Name); ok && held != p.IRI {
		s.document.Warn(s.place, "the prefix %s already stands for %s, so this declaration is ignored", lang.Quote(p.Name), held)
		p.IRI = held
	}
	s.document.Prefixes = append(s.document.Prefixes, p)
	return nil
}

func (s *Scope) ownNamespace(prefix string) (IRI, bool) {
	if iri, ok := findPrefix(s.embedded, prefix); ok {
		return iri, true
	}
	return findPrefix(s.declared, prefix)
}

// stating is the naming of new axioms, in which any name may be new.
type stating Scope

// quiet returns the same naming without its warnings.
func (s *stating) quiet() *stating {
	quiet := *s
	quiet.document, quiet.doubted = &Document{}, map[string]bool{}
	return &quiet
}

func (s *stating) variable(v *lang.Var, in Op) (Expr, error) { return Expr{}, variableError(v, in) }

func (s *stating) name(text string, in slot) (IRI, error) {
	if text == shortProbability {
		return ProbabilityProperty, nil
	}
	if in == aFacetName && isFacet(text) {
		return XSD + IRI(text), nil
	}
	if in == aLiteralType {
		if iri, ok := builtinByLocalName(text); ok && IsBuiltinDatatype(iri) {
			return iri, nil
		}
	}
	if s.older == 0 && len(s.embedded)+len(s.declared)+len(s.k.header.prefixes) == 0 && !strings.ContainsAny(text, ":<") {
		return IRI(text), nil // the common case in large generated files needs no table
	}
	iri, ok := s.names[text]
	if !ok {
		iri = s.expand(lang.NFC(text))
		s.names[text] = iri
	}
	return iri, nil
}

func (s *stating) expand(name string) IRI {
	k, parts := s.k, spell(name)
	if parts.verbatim {
		return IRI(parts.local)
	}
	if namespace, ok := (*Scope)(s).ownNamespace(parts.prefix); ok {
		return namespace + IRI(parts.local)
	}
	if k.Kind(IRI(name)) != 0 {
		return IRI(name)
	}
	iri := k.expand(name)
	switch {
	case k.Kind(iri) != 0:
	case parts.bare && s.older > 0:
		return s.newName(name, iri)
	case !parts.bare && string(iri) == name && !isScheme(parts.prefix) && !s.doubted[parts.prefix]:
		s.doubted[parts.prefix] = true
		s.document.Warn(s.place, "the prefix %s is not declared, so %s is taken as a full IRI", lang.Quote(parts.prefix), lang.Quote(name))
	}
	return iri
}

// newName decides on a bare name that expands to no known entity, but may be what queries call one.
// With a default namespace the name is new, which deserves a warning. Without one it can only mean that entity.
func (s *stating) newName(name string, iri IRI) IRI {
	var others []string
	var other IRI
	for _, namesake := range s.k.namesakes(name, AnyKind) {
		if n := s.k.entities.byIRI[namesake]; n != nil && int(n.serial) < s.older {
			other, others = namesake, append(others, lang.Quote(s.k.abbreviate(namesake)))
		}
	}
	switch {
	case len(others) == 1 && string(iri) == name:
		return other
	case len(others) > 0:
		s.document.Warn(s.place, "%s is taken as a new name; to mean an existing entity, write %s",
			lang.Quote(name), strings.Join(others[:min(len(others), 3)], " or "))
	}
	return iri
}

func isScheme(prefix string) bool {
	switch prefix {
	case "urn", "mailto", "file", "tag", "tel", "doi", "info", "data", "geo":
		return true
	}
	return false
}

// isLiteral goes by the property if its sort is known. Otherwise a string is a name, as in TRILL's manual,
// and a number is a literal unless individuals are numbered.
func (s *stating) isLiteral(property IRI, subject, value lang.Term) bool {
	if s.sortsByIRI == nil {
		s.sortsByIRI = map[IRI]sort{}
		quiet := s.quiet() // these names are warned of where they are read
		for name, sort := range s.sorts {
			s.sortsByIRI[quiet.expand(lang.NFC(name))] = sort
		}
	}
	known := s.sortsByIRI[property]
	if n := s.k.entities.byIRI[property]; known == eitherSort && n != nil {
		if known = n.property.evidence(); n.property.data {
			known = dataSort
		}
	}
	if known != eitherSort || !isNumber(value) {
		return known == dataSort
	}
	number := lang.Deref(value).String()
	return !s.numbered[number] && s.k.Kind(s.k.expand(number))&Individual == 0 && (subject == nil || !isNumber(subject))
}
