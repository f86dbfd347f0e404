package kb

import "tornado/lang"

// asking is the naming of queries: every entity must be known.
type asking struct {
	k       *KB
	lenient bool // an unknown name is only expanded
	unbound func(*lang.Var) Expr
}

func (q asking) name(text string, s slot) (IRI, error) {
	text = lang.NFC(text)
	want := slots[s].kind
	switch {
	case text == shortProbability:
		return ProbabilityProperty, nil
	case s == aFacetName && isFacet(text):
		return XSD + IRI(text), nil
	case !q.lenient && s != aFacetName && s != aLiteralType:
		return q.k.Resolve(text, want)
	}
	if found := q.k.meanings(text, want); len(found) == 1 {
		return found[0], nil
	}
	return q.k.expand(text), nil
}

func (q asking) isLiteral(property IRI, _, value lang.Term) bool {
	if kind := q.k.Kind(property); kind&Property != 0 {
		return kind&DataProperty != 0
	}
	text, _ := nameText(value)
	return isNumber(value) && len(q.k.meanings(text, Individual)) == 0
}

func (q asking) variable(v *lang.Var, in Op) (Expr, error) {
	if q.unbound == nil {
		return Expr{}, variableError(v, in)
	}
	return q.unbound(v), nil
}

// Query converts the Thea term of an axiom that is asked about. Each name is read as Resolve does.
func (k *KB) Query(t lang.Term) (Expr, error) {
	e, err := k.OpenQuery(t, nil)
	if err != nil {
		return Expr{}, err
	}
	return e, e.Validate()
}

// OpenQuery is Query for a term with variables in the place of names or values, each of which becomes what
// variable returns. The result is not validated.
func (k *KB) OpenQuery(t lang.Term, variable func(*lang.Var) Expr) (Expr, error) {
	c := converter{naming: asking{k: k, unbound: variable}}
	return c.axiom(t)
}

// QueryPart is Query for a class expression (want is Class), a property expression (Property), an
// individual (Individual), or an individual or a literal (Individual|Datatype).
func (k *KB) QueryPart(t lang.Term, want Kind) (Expr, error) {
	c := converter{naming: asking{k: k}}
	s, parent := aClass, ClassAssertion
	switch {
	case want&Property != 0:
		s, parent = aProperty, PropertyAssertion
	case want == Individual:
		s = anIndividual
	case want&Individual != 0 && isNumber(t) && c.isLiteral("", nil, t):
		s, parent = aLiteral, PropertyAssertion
	case want&Individual != 0:
		s, parent = aValue, PropertyAssertion
	}
	e, err := c.part(t, s, parent)
	if err != nil {
		return Expr{}, err
	}
	return e, e.check(s, parent, 1)
}

// Lookup finds the stored axiom that a ground term spells. For P :: Axiom and for an annotationAssertion/3
// about an axiom, the axiom must have that annotation, which is returned too.
func (k *KB) Lookup(t lang.Term) (id ID, annotation Expr, ok bool) {
	c := converter{naming: asking{k: k, lenient: true}}
	if axiom, property, value, ok := annotated(t); ok {
		var err error
		if annotation, err = c.annotation(property, value); err != nil {
			return 0, Expr{}, false
		}
		t = axiom
	}
	e, err := c.axiom(t)
	if err != nil {
		return 0, Expr{}, false
	}
	if id, ok = k.Find(e); !ok || annotation.Op == 0 {
		return id, Expr{}, ok
	}
	matches := matchesAnnotation(annotation)
	for _, has := range k.axioms[id].AllAnnotations() {
		if matches(has) {
			return id, has, true
		}
	}
	return 0, Expr{}, false
}

// Pattern returns a Thea term, which may have variables anywhere, with its names and literals spelt as
// Expr.Term spells them, so that the two can be unified.
func (k *KB) Pattern(t lang.Term) lang.Term {
	c := converter{naming: asking{k: k, lenient: true}}
	if args, ok := lang.Match(t, "::", 2); ok {
		return lang.NewCompound("::", args[0], c.pattern(args[1], anIRI, 0))
	}
	return c.pattern(t, anIRI, 0)
}

func (c *converter) pattern(t lang.Term, s slot, depth int) lang.Term {
	t = lang.Deref(t)
	compound, isCompound := t.(*lang.Compound)
	if _, isName := nameText(t); isName || isCompound && compound.Functor == "literal" {
		if s == aValue && isNumber(t) && c.isLiteral("", nil, t) {
			s = aLiteral
		}
		if e, err := c.part(t, s, 0); err == nil {
			return e.Term()
		}
	}
	if !isCompound || depth > MaxDepth {
		return t
	}
	if items, ok := lang.Slice(t); ok {
		for i := range items {
			items[i] = c.pattern(items[i], s, depth+1)
		}
		return lang.List(items...)
	}
	op, args := opsByFunctor()[compound.Functor], make([]lang.Term, len(compound.Args))
	for i, arg := range compound.Args {
		switch {
		case compound.Functor == lang.Cons || compound.Functor == "literal" && !lang.Ground(arg):
			args[i] = c.pattern(arg, s, depth+1)
		case compound.Functor == "type" && i == 0:
			args[i] = c.pattern(arg, aLiteralType, depth+1)
		case op.isCardinality() && i > 0:
			args[i] = c.pattern(arg, op.slot(i-1, s), depth+1)
		case op != 0 && !op.isCardinality():
			args[i] = c.pattern(arg, op.slot(i, s), depth+1)
		default:
			args[i] = arg
		}
	}
	if op == AnnotationAssertion && len(args) == 3 { // an axiom's probability is given out under one spelling
		if property, _ := lang.Text(args[0]); IsProbabilityProperty(IRI(property)) {
			args[0] = lang.Atom(ProbabilityProperty)
		}
	}
	return lang.NewCompound(compound.Functor, args...)
}
