package stdlib

import (
	"slices"
	"strings"

	"tornado/kb"
	"tornado/lang"
	"tornado/lang/prolog"
)

func (s *Session) definePrefixes() {
	s.generator("kb_prefix", 2, func(c *prolog.Call, args []lang.Term) (prolog.Next, error) {
		return s.eachPrefix(c, args[0], args[1], func(kb.Prefix) {}), nil
	})
	s.predicate("kb_prefixes", 1, func(c *prolog.Call, args []lang.Term) (bool, error) {
		var pairs []lang.Term
		for _, p := range s.kb.Prefixes() {
			pairs = append(pairs, prefixTerm("=", p))
		}
		return c.Unify(args[0], lang.List(pairs...)), nil
	})
	s.command("add_kb_prefix", 2, func(_ *prolog.Call, args []lang.Term) error { return s.addPrefix(args[0], args[1]) })
	s.command("add_kb_prefixes", 1, func(_ *prolog.Call, args []lang.Term) error { return s.addPrefixes(args[0]) })
	s.predicate("remove_kb_prefix", 1, func(_ *prolog.Call, args []lang.Term) (bool, error) {
		name, err := s.alias(args[0])
		if err != nil {
			return false, err
		}
		namespace, _ := lang.Text(args[0])
		return s.removePrefixes(func(p kb.Prefix) bool { return p.Name == name || string(p.IRI) == namespace })
	})
	s.predicate("remove_kb_prefix", 2, func(_ *prolog.Call, args []lang.Term) (bool, error) {
		prefix, err := s.prefix(args[0], args[1])
		if err != nil {
			return false, err
		}
		return s.removePrefixes(func(p kb.Prefix) bool { return p == prefix })
	})
}

func prefixTerm(functor lang.Atom, p kb.Prefix) lang.Term {
	return lang.NewCompound(functor, lang.Atom(p.Name), lang.Atom(p.IRI))
}

// alias reads the name of a prefix. As in TRILL, [] is the default namespace.
func (s *Session) alias(t lang.Term) (string, error) {
	if t == lang.Nil {
		return "", nil
	}
	name, err := s.text(t, "the alias of a prefix")
	return lang.NFC(strings.TrimSuffix(name, ":")), err
}

func (s *Session) prefix(alias, namespace lang.Term) (kb.Prefix, error) {
	name, err := s.alias(alias)
	if err != nil {
		return kb.Prefix{}, err
	}
	iri, ok := lang.Text(namespace)
	if !ok || iri == "" {
		return kb.Prefix{}, s.badArgument("text", namespace, "a namespace in quotes")
	}
	return kb.Prefix{Name: name, IRI: kb.IRI(lang.NFC(iri))}, nil
}

// addPrefix declares a prefix. One that is taken keeps its meaning, with a warning.
func (s *Session) addPrefix(alias, namespace lang.Term) error {
	p, err := s.prefix(alias, namespace)
	if err != nil {
		return err
	}
	declared := s.kb.Prefixes()
	if i := slices.IndexFunc(declared, func(q kb.Prefix) bool { return q.Name == p.Name }); i >= 0 && declared[i] != p {
		s.warn("the prefix %s stays %s; remove_kb_prefix/1 frees it", lang.Quote(p.Name), declared[i].IRI)
		return nil
	}
	if _, err = s.kb.Load(s.source(), &kb.Document{Prefixes: []kb.Prefix{p}}); err == nil && !slices.Contains(s.kb.Prefixes(), p) {
		s.warn("%s cannot be the default namespace", p.IRI)
	}
	return err
}

func (s *Session) addPrefixes(list lang.Term) error {
	pairs, err := s.list(list, "a list of Alias = Namespace")
	if err != nil {
		return err
	}
	return s.kb.Edit(func() error {
		for _, pair := range pairs {
			args, ok := lang.Match(pair, "=", 2)
			if !ok {
				return s.badArgument("pair", pair, "Alias = Namespace")
			}
			if err := s.addPrefix(args[0], args[1]); err != nil {
				return err
			}
		}
		return nil
	})
}

func (s *Session) enterPrefix(alias, namespace lang.Term) error {
	before := s.kb.Version()
	err := s.addPrefix(alias, namespace)
	if s.kb.Version() != before {
		s.note("added")
	}
	return err
}

func (s *Session) removePrefixes(wanted func(kb.Prefix) bool) (found bool, err error) {
	err = s.kb.Edit(func() error {
		for _, p := range s.kb.Prefixes() {
			found = wanted(p) && s.kb.RemovePrefix(p.Name) || found
		}
		return nil
	})
	if !found {
		s.warn("there is no such prefix; kb_prefixes/1 lists them")
	}
	return found, err
}

// eachPrefix unifies the arguments, which may be strings, with each prefix in turn, and tells found.
func (s *Session) eachPrefix(c *prolog.Call, alias, namespace lang.Term, found func(kb.Prefix)) prolog.Next {
	if name, err := s.alias(alias); err == nil {
		alias = lang.Atom(name)
	}
	if iri, ok := lang.Text(namespace); ok {
		namespace = lang.Atom(iri)
	}
	pattern := lang.NewCompound("=", alias, namespace)
	prefixes := slices.DeleteFunc(s.kb.Prefixes(), func(p kb.Prefix) bool { return !looksLike(pattern, prefixTerm("=", p)) })
	return among(prefixes, func(p kb.Prefix) (bool, error) {
		ok := c.Unify(pattern, prefixTerm("=", p))
		if ok {
			found(p)
		}
		return ok, nil
	})
}
