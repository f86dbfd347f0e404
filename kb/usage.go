package kb

// countAxiom adds delta, which is 1 or -1, to the count of each way in which an axiom uses a name.
func (x *entities) countAxiom(e *Expr, delta int32) {
	x.sorted = nil
	switch e.Op {
	case DeclareClass:
		x.declare(&x.get(&e.Args[0]).concept, objectSort, delta)
	case DeclareDatatype:
		x.declare(&x.get(&e.Args[0]).concept, dataSort, delta)
	case DeclareObjectProperty, DeclareDataProperty, DeclareAnnotationProperty:
		x.declareProperty(x.get(&e.Args[0]), e.Op, delta)
	case SubPropertyOf, EquivalentProperties, DisjointProperties:
		x.countAlike(e.Args, delta)
	default:
		x.countArguments(e, 0, delta)
	}
}

func (x *entities) declareProperty(n *entity, op Op, delta int32) {
	annotated := n.annotates()
	switch op {
	case DeclareObjectProperty:
		x.declare(&n.property, objectSort, delta)
	case DeclareDataProperty:
		x.declare(&n.property, dataSort, delta)
	default:
		n.annotation.declared += delta
	}
	if n.annotates() != annotated && (n.annotation.used > 0 || n.property.used != [3]int32{}) {
		x.annotationsMoved = true
	}
}

// countAlike counts properties that are all of one sort.
func (x *entities) countAlike(properties []Expr, delta int32) {
	for i := range properties {
		if properties[i].Op != Name {
			for j := range properties {
				x.count(&properties[j], anObjectProperty, delta)
			}
			return
		}
	}
	first := &x.get(&properties[0]).property
	for i := range properties {
		x.count(&properties[i], aProperty, delta)
		if i > 0 {
			x.link(first, &x.get(&properties[i]).property, delta)
		}
	}
}

func (x *entities) countArguments(e *Expr, s slot, delta int32) {
	switch {
	case e.takesFiller():
		x.countRestriction(&e.Args[0], &e.Args[1], delta)
	case e.Op == HasValue || e.Op == PropertyAssertion || e.Op == NegativePropertyAssertion:
		if e.Args[len(e.Args)-1].Op == Literal && e.Args[0].Op == Name {
			x.count(&e.Args[0], aDataPropertyName, delta)
		} else {
			x.count(&e.Args[0], anObjectProperty, delta)
		}
		for i := 1; i < len(e.Args); i++ {
			x.count(&e.Args[i], aValue, delta)
		}
	default:
		for i := range e.Args {
			x.count(&e.Args[i], e.Op.slot(i, s), delta)
		}
	}
}

func (x *entities) countRestriction(property, filler *Expr, delta int32) {
	switch sort := filler.sort(0); {
	case property.Op != Name || sort == objectSort:
		x.count(property, anObjectProperty, delta)
		x.count(filler, aClass, delta)
	case sort == dataSort:
		x.count(property, aDataPropertyName, delta)
		x.count(filler, aDataRange, delta)
	default: // names under Boolean operators
		p := &x.get(property).property
		x.use(p, eitherSort, delta)
		filler.Walk(func(part Expr) {
			if part.Op == Name {
				c := &x.get(&part).concept
				x.use(c, eitherSort, delta)
				x.link(p, c, delta)
			}
		})
	}
}

// count counts the names of an expression that stands in s.
func (x *entities) count(e *Expr, s slot, delta int32) {
	if e.Op == Literal {
		if len(e.Args) == 1 && e.Args[0].Op == Name && s != anAnnotationValue {
			x.count(&e.Args[0], aDatatypeName, delta)
		}
		return
	}
	if e.Op != Name {
		x.countArguments(e, s, delta)
		return
	}
	switch s {
	case aClass, aClassName:
		x.use(&x.get(e).concept, objectSort, delta)
	case aDataRange, aDatatypeName, aLiteralType:
		x.use(&x.get(e).concept, dataSort, delta)
	case aProperty:
		x.use(&x.get(e).property, eitherSort, delta)
	case anObjectProperty:
		x.use(&x.get(e).property, objectSort, delta)
	case aDataPropertyName:
		x.use(&x.get(e).property, dataSort, delta)
	case anIndividual, aValue:
		x.get(e).individual += delta
	case anAnnotationProperty:
		x.get(e).annotation.used += delta
	}
}
