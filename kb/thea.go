package kb

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"tornado/lang"
)

// A naming decides what the names in a Thea term stand for. Queries and new axioms differ only in that.
type naming interface {
	name(text string, s slot) (IRI, error)
	// isLiteral reports whether a number or a string, as a value of property, is a literal and not a name.
	isLiteral(property IRI, subject, value lang.Term) bool
	variable(v *lang.Var, in Op) (Expr, error)
}

// A converter makes expressions of Thea terms.
type converter struct {
	naming
	depth int
}

// axiom converts a term that has the functor of an axiom.
func (c *converter) axiom(t lang.Term) (Expr, error) {
	if v, ok := lang.Deref(t).(*lang.Var); ok {
		return Expr{}, fmt.Errorf("an axiom is needed, not the variable %s", v)
	}
	name, args, _ := lang.Callable(t)
	op := opsByFunctor()[name]
	if !op.IsAxiom() {
		return Expr{}, suggestFunctor(fmt.Errorf("%s is not an axiom", describeTerm(t)), name, Op.IsAxiom)
	}
	return c.compound(op, args, 0)
}

func suggestFunctor(err error, name lang.Atom, wanted func(Op) bool) error {
	if near := nearFunctors(string(name), wanted); len(near) > 0 {
		return fmt.Errorf("%w; %s", err, lang.Perhaps(near))
	}
	return err
}

func describeTerm(t lang.Term) string {
	t = lang.Deref(t)
	switch compound, ok := t.(*lang.Compound); {
	case t == lang.Nil, ok && compound.Functor == lang.Cons:
		return "a list"
	case ok && compound.Functor == "-" && len(compound.Args) == 2:
		text := abridge(t.String())
		return fmt.Sprintf("%s; a name with a hyphen needs quotes: %s", text, lang.Quote(text))
	case ok:
		return fmt.Sprintf("%s/%d", compound.Functor, len(compound.Args))
	}
	return abridge(t.String())
}

// part converts an argument of parent that stands in s.
func (c *converter) part(t lang.Term, s slot, parent Op) (Expr, error) {
	t = lang.Deref(t)
	if v, ok := t.(*lang.Var); ok {
		return c.variable(v, parent)
	}
	if (s == aLiteral || s == anAnnotationValue) && (isNumber(t) || isString(t)) {
		return c.literal(t)
	}
	if text, ok := nameText(t); ok && s.admits(Name) {
		if text == "" {
			return Expr{}, fmt.Errorf("%s has an empty name", parent)
		}
		iri, err := c.name(text, s)
		return Named(iri), err
	}
	name, args, _ := lang.Callable(t)
	if name == "literal" && len(args) > 0 && s.admits(Literal) {
		if len(args) == 2 && isNumber(args[0]) && isNumber(args[1]) {
			return Expr{}, errors.New("a number is written with a decimal point, not a decimal comma")
		} else if len(args) > 1 {
			return Expr{}, fmt.Errorf("literal takes 1 argument, not %d", len(args))
		}
		return c.literal(args[0])
	}
	op, known := opsByFunctor()[name]
	if !known || !s.admits(op) {
		err := misplaced(parent, s, describeTerm(t))
		if !known {
			err = suggestFunctor(err, name, s.admits)
		}
		return Expr{}, err
	}
	if c.depth++; c.depth > MaxDepth {
		return Expr{}, errTooDeep
	}
	defer func() { c.depth-- }()
	return c.compound(op, args, s)
}

func (c *converter) compound(op Op, args []lang.Term, s slot) (e Expr, err error) {
	if !op.hasArity(len(args)) {
		return e, op.arityError(len(args))
	}
	e.Op = op
	switch sig := op.signature(); {
	case op.isCardinality():
		e.N, err = cardinality(op, args[0])
		args = args[1:]
	case op == Annotation:
		if annotated, ok := lang.Match(args[1], "annotated", 2); ok {
			args, err = spread(op, []lang.Term{args[0], annotated[0], annotated[1]})
		}
	case sig.list != 0:
		args, err = spread(op, args)
	}
	if err != nil {
		return e, err
	}
	e.Args = make([]Expr, len(args))
	for i, arg := range args {
		slot := op.slot(i, s)
		if slot == aValue && c.takesAsLiteral(&e, args, i) {
			slot = aLiteral
		}
		if e.Args[i], err = c.part(arg, slot, op); err != nil {
			return e, err
		}
	}
	return e, nil
}

// takesAsLiteral decides on argument i of e, where an individual or a literal may stand.
func (c *converter) takesAsLiteral(e *Expr, args []lang.Term, i int) bool {
	if !isNumber(args[i]) && !isString(args[i]) {
		return false
	}
	switch e.Op {
	case OneOf:
		return c.isLiteral("", nil, args[i])
	case HasValue:
		return c.isLiteral(e.Args[0].IRI(), nil, args[i])
	}
	return c.isLiteral(e.Args[0].IRI(), args[1], args[i])
}

// spread replaces the last argument, a list, by its items.
func spread(op Op, args []lang.Term) ([]lang.Term, error) {
	last := len(args) - 1
	items, ok := lang.Slice(args[last])
	switch {
	case !ok && !lang.Ground(args[last]):
		return nil, fmt.Errorf("%s needs a complete list, and has a variable", op)
	case !ok:
		return nil, fmt.Errorf("%s needs a list, not %s", op, describeTerm(args[last]))
	case last == 0:
		return items, nil
	}
	return append(args[:last:last], items...), nil
}

func cardinality(op Op, t lang.Term) (uint32, error) {
	text, _ := nameText(t)
	n, err := strconv.ParseUint(text, 10, 32)
	switch {
	case errors.Is(err, strconv.ErrRange) || n > MaxCardinalityNumber:
		return 0, cardinalityError(abridge(text))
	case err != nil:
		return 0, fmt.Errorf("%s needs a whole number from 0 up as its first argument, not %s", op, describeTerm(t))
	}
	return uint32(n), nil
}

// literal converts the argument of literal/1.
func (c *converter) literal(t lang.Term) (Expr, error) {
	t = lang.Deref(t)
	if args, ok := lang.Match(t, "type", 2); ok {
		text, err := literalText(args[1])
		if err != nil {
			return Expr{}, err
		}
		name, ok := nameText(args[0])
		if !ok || name == "" {
			return Expr{}, misplaced(Literal, aDatatypeName, describeTerm(args[0]))
		}
		datatype, err := c.name(name, aLiteralType)
		return Typed(text, datatype), err
	}
	if args, ok := lang.Match(t, "lang", 2); ok {
		tag, tagErr := literalText(args[0])
		text, err := literalText(args[1])
		return Tagged(text, tag), errors.Join(tagErr, err)
	}
	text, err := literalText(t)
	switch t := t.(type) {
	case lang.Int, *lang.BigInt:
		return Typed(text, XSD+"integer"), nil
	case lang.Float:
		if f := float64(t); math.IsInf(f, 0) || math.IsNaN(f) {
			return Typed(text, XSD+"double"), nil
		}
		return Typed(text, XSD+"decimal"), nil
	}
	return Plain(text), err
}

func literalText(t lang.Term) (string, error) {
	switch t := lang.Deref(t).(type) {
	case lang.Atom:
		return string(t), nil
	case lang.String:
		return string(t), nil
	case lang.Int, *lang.BigInt:
		return t.String(), nil
	case lang.Float:
		switch f := float64(t); {
		case math.IsInf(f, 1):
			return "INF", nil
		case math.IsInf(f, -1):
			return "-INF", nil
		default:
			return strconv.FormatFloat(f, 'f', -1, 64), nil
		}
	case *lang.Var:
		return "", variableError(t, Literal)
	default:
		return "", fmt.Errorf("literal needs text, a number, type(Type,Text) or lang(Tag,Text), not %s", describeTerm(t))
	}
}

// nameText returns the name that t spells: an atom, a string, a number, or prefix:name.
func nameText(t lang.Term) (string, bool) {
	t = lang.Deref(t)
	if args, ok := lang.Match(t, ":", 2); ok {
		prefix, ok1 := lang.Text(args[0])
		local, ok2 := simpleText(lang.Deref(args[1]))
		return prefix + ":" + local, ok1 && ok2
	}
	return simpleText(t)
}

func simpleText(t lang.Term) (string, bool) {
	if isNumber(t) {
		return t.String(), true
	}
	text, ok := lang.Text(t)
	return text, ok && t != lang.Nil
}

func isNumber(t lang.Term) bool {
	switch lang.Deref(t).(type) {
	case lang.Int, *lang.BigInt, lang.Float:
		return true
	}
	return false
}

func isString(t lang.Term) bool {
	_, ok := lang.Deref(t).(lang.String)
	return ok
}

func variableError(v *lang.Var, in Op) error {
	if v.Name == "" || v.Name[0] == '_' {
		return fmt.Errorf("%s has a variable where a name or an expression is needed", in)
	}
	return fmt.Errorf("%s has the variable %s; a name that starts with a capital letter needs quotes: '%s'", in, v.Name, v.Name)
}

// annotated takes apart P :: Axiom, or an annotationAssertion/3 about an axiom. It reports false for other terms.
func annotated(t lang.Term) (axiom, property, value lang.Term, ok bool) {
	if args, ok := lang.Match(t, "::", 2); ok {
		return args[1], lang.Atom(ProbabilityProperty), args[0], true
	}
	args, ok := lang.Match(t, "annotationAssertion", 3)
	if !ok {
		return nil, nil, nil, false
	}
	_, isCompound := lang.Deref(args[1]).(*lang.Compound)
	_, isName := nameText(args[1])
	return args[1], args[0], args[2], isCompound && !isName
}

// annotation converts a property and its value. A probability may be given as a bare number or atom.
func (c *converter) annotation(property, value lang.Term) (Expr, error) {
	name, err := c.part(property, anAnnotationProperty, AnnotationAssertion)
	if err != nil {
		return Expr{}, err
	}
	if IsProbabilityProperty(name.IRI()) {
		switch functor, args, _ := lang.Callable(value); {
		case isNumber(value) || isString(value) || functor != "" && len(args) == 0:
			value = lang.NewCompound("literal", value)
		case functor != "literal" && functor != "annotated":
			return Expr{}, fmt.Errorf("a probability is a number from 0 to 1, not %s", abridge(value.String()))
		}
	}
	return c.compound(Annotation, []lang.Term{property, value}, anAnnotation)
}
