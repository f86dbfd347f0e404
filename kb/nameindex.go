package kb

import (
	"slices"
	"strings"
	"sync"

	"tornado/lang"
)

// A nameIndex finds entities by local name and by label. Most runs never need it, so each half is built
// on first use and afterwards only catches up with what was appended.
type nameIndex struct {
	mutex sync.Mutex

	byLocal  map[string][]IRI
	entities int // how many are in byLocal

	byLabel map[string][]IRI
	labels  map[IRI]label // the one to show
	axioms  ID            // how many were searched for labels
}

type label struct {
	text string
	rank int // lower is better
}

func isLabel(e *Expr) bool {
	return (e.Op == AnnotationAssertion || e.Op == PropertyAssertion) && e.Args[0].IRI() == rdfsLabel && e.Args[2].Op == Literal
}

// changed is told of each axiom that comes or goes.
func (x *nameIndex) changed(id ID, e *Expr) {
	if id < x.axioms && isLabel(e) {
		x.byLabel, x.labels, x.axioms = nil, nil, 0
	}
}

func (x *nameIndex) readLocalNames(all []*entity) {
	if x.byLocal == nil {
		x.byLocal = make(map[string][]IRI, len(all))
	}
	for _, n := range all[x.entities:] {
		if local := n.iri.Local(); n.builtin == 0 {
			x.byLocal[local] = append(x.byLocal[local], n.iri)
		}
	}
	x.entities = len(all)
}

func (x *nameIndex) readLabels(axioms []*Axiom) {
	if x.byLabel == nil {
		x.byLabel, x.labels = map[string][]IRI{}, map[IRI]label{}
	}
	for _, a := range axioms[x.axioms:] {
		if a == nil || !isLabel(&a.Expr) {
			continue
		}
		iri, value := a.Expr.Args[1].IRI(), a.Expr.Args[2]
		l := label{lang.NFC(strings.TrimSpace(value.Text)), languageRank(value.Language())}
		if l.text == "" {
			continue
		}
		x.byLabel[l.text] = append(x.byLabel[l.text], iri)
		if old, ok := x.labels[iri]; !ok || l.rank < old.rank {
			x.labels[iri] = l
		}
	}
	x.axioms = ID(len(axioms))
}

// languageRank prefers the language in which the shell speaks.
func languageRank(tag string) int {
	switch language, _, _ := strings.Cut(strings.ToLower(tag), "-"); language {
	case "en":
		return 0
	case "":
		return 1
	}
	return 2
}

// namesakes returns the entities of the wanted kinds that have name as their local name or as a label.
func (k *KB) namesakes(name string, want Kind) []IRI {
	x := &k.names
	x.mutex.Lock()
	defer x.mutex.Unlock()
	x.readLocalNames(k.entities.all)
	x.readLabels(k.axioms)
	found := slices.Concat(x.byLocal[name], x.byLabel[name])
	found = slices.DeleteFunc(found, func(iri IRI) bool { return k.Kind(iri)&want == 0 })
	slices.Sort(found)
	return slices.Compact(found)
}

// Label returns an rdfs:label of iri, in English if there is one, or "".
func (k *KB) Label(iri IRI) string {
	x := &k.names
	x.mutex.Lock()
	defer x.mutex.Unlock()
	x.readLabels(k.axioms)
	return x.labels[iri].text
}
