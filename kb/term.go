package kb

import "tornado/lang"

// Term returns e as a Thea term, in the form in which it was written and with full IRIs.
func (e Expr) Term() lang.Term {
	switch e.Op {
	case Name, Language:
		return lang.Atom(e.Text)
	case Literal:
		return e.literalTerm()
	}
	sig := e.Op.signature()
	args := make([]lang.Term, 0, len(e.Args)+1)
	if e.Op.isCardinality() {
		args = append(args, lang.Int(e.N))
	}
	for i := range e.Args {
		args = append(args, e.Args[i].Term())
	}
	switch fixed := min(len(sig.fixed), len(args)); {
	case e.Op == Annotation && len(args) > 2:
		args = []lang.Term{args[0], lang.NewCompound("annotated", args[1], lang.List(args[2:]...))}
	case e.Op != Annotation && sig.list != 0:
		args = append(args[:fixed:fixed], lang.List(args[fixed:]...))
	}
	return lang.NewCompound(lang.Atom(e.Op.String()), args...)
}

func (e Expr) literalTerm() lang.Term {
	text := lang.Term(lang.Atom(e.Text))
	switch {
	case len(e.Args) == 0:
	case e.Args[0].Op == Language:
		text = lang.NewCompound("lang", lang.Atom(e.Args[0].Text), text)
	default:
		text = lang.NewCompound("type", e.Args[0].Term(), text)
	}
	return lang.NewCompound("literal", text)
}

// String returns the Thea term for e, quoted so that it reads back.
func (e Expr) String() string { return e.Term().String() }

// AnnotationTerms returns an annotationAssertion/3 term about a for each of its probabilities and annotations.
func (a *Axiom) AnnotationTerms() []lang.Term {
	var terms []lang.Term
	for _, annotation := range a.AllAnnotations() {
		if len(annotation.Args) == 2 && isProbability(annotation) {
			annotation = Make(Annotation, annotation.Args[0], Plain(annotation.Args[1].Text)) // as TRILL has it
		}
		_, args, _ := lang.Callable(annotation.Term())
		terms = append(terms, lang.NewCompound("annotationAssertion", args[0], a.Expr.Term(), args[1]))
	}
	return terms
}
