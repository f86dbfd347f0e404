package rdf

// A Description is a term and what is said about it at one spot of a file.
type Description struct {
	Term       Term
	Unlabelled bool // a blank node that is mentioned here alone
	Properties []Edge
	Items      []Description // if Term heads a list that is written out here
}

// An Edge is a predicate and one of its objects.
type Edge struct {
	Predicate Term
	Object    Description
}

// maxNesting keeps files readable, and within what other programs' XML parsers take.
const maxNesting = 40

// Outline arranges the graph for writing: one description for each subject, in the order in which they
// first occur, with lists and the blank nodes that have no label and are used once nested inside them.
// Lists that hold literals are written out only if literalItems is set, since RDF/XML has no form for them.
func (g *Graph) Outline(literalItems bool) []Description {
	o := outliner{Graph: g, index: g.Index(), uses: make([]int32, g.Terms()), placed: make([]bool, g.Terms()), literalItems: literalItems}
	for _, t := range g.Triples {
		o.uses[t.O]++
	}
	var roots []Description
	add := func(t Term) {
		for o.deferred = append(o.deferred, t); len(o.deferred) > 0; o.deferred = o.deferred[1:] {
			if t := o.deferred[0]; !o.placed[t] {
				roots = append(roots, o.describe(t, o.unlabelled(t) && o.uses[t] == 0, 0))
			}
		}
	}
	for _, t := range g.Triples {
		if !o.nestable(t.S) {
			add(t.S)
		}
	}
	for _, t := range g.Triples { // cycles of blank nodes are left
		add(t.S)
	}
	return roots
}

type outliner struct {
	*Graph
	index        Index
	uses         []int32 // how often each term is an object
	placed       []bool  // its triples are in the outline
	deferred     []Term  // nodes that lay too deep to be nested
	literalItems bool
}

func (o *outliner) unlabelled(t Term) bool { return o.Kind(t) == Blank && o.Text(t) == "" }

func (o *outliner) nestable(t Term) bool { return o.unlabelled(t) && o.uses[t] == 1 && !o.placed[t] }

func (o *outliner) describe(t Term, unlabelled bool, depth int) Description {
	o.placed[t] = true
	d := Description{Term: t, Unlabelled: unlabelled}
	for _, i := range o.index.About(t) {
		d.Properties = append(d.Properties, Edge{o.Triples[i].P, o.object(o.Triples[i].O, depth+1, true)})
	}
	return d
}

// object describes a use of t. Lists do not nest directly, for RDF/XML has no form for that either.
func (o *outliner) object(t Term, depth int, mayBeList bool) Description {
	if !o.nestable(t) {
		return Description{Term: t}
	}
	if depth > maxNesting && len(o.index.About(t)) > 0 {
		o.deferred = append(o.deferred, t)
		return Description{Term: t}
	}
	cells, items := o.list(t)
	if !mayBeList || cells == nil {
		return o.describe(t, true, depth)
	}
	for _, cell := range cells {
		o.placed[cell] = true
	}
	d := Description{Term: t, Unlabelled: true}
	for _, item := range items {
		d.Items = append(d.Items, o.object(item, depth, false))
	}
	return d
}

// list returns the cells and items of the list at head, if nothing else is said about it.
func (o *outliner) list(head Term) (cells, items []Term) {
	for cell := head; cell != Nil; {
		about := o.index.About(cell)
		if !o.nestable(cell) || len(about) != 2 {
			return nil, nil
		}
		first, rest := o.Triples[about[0]], o.Triples[about[1]]
		if first.P != First || rest.P != Rest || !o.literalItems && o.Kind(first.O) == Literal {
			return nil, nil
		}
		cells, items, cell = append(cells, cell), append(items, first.O), rest.O
	}
	return cells, items
}
