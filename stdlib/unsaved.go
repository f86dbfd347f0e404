package stdlib

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"tornado/kb"
	"tornado/lang"
)

// A journal knows which axioms the user has added or changed since the last save. An edit replaces an
// axiom and an undo puts the very same one back, so comparing pointers tells what still differs.
type journal struct {
	before map[kb.ID]*kb.Axiom // nil for one that is new

	// The last result of Unsaved, and the version of the knowledge base that it is for.
	version uint64
	axioms  int
	text    string
}

// touch notes that an axiom is edited, unless a file is doing it.
func (s *Session) touch(id kb.ID, old *kb.Axiom) {
	j := &s.unsaved
	if _, known := j.before[id]; known || len(s.loading) > 0 {
		return
	}
	if j.before == nil {
		j.before = map[kb.ID]*kb.Axiom{}
	}
	j.before[id] = old
}

// Unsaved returns how many axioms goals and the prompt have added or changed since the last save_kb/1,
// and Prolog source that states them again.
func (s *Session) Unsaved() (axioms int, text string) {
	w := s.workspace
	if s.tutor != nil {
		w = s.tutor.aside
	}
	j := &w.unsaved
	if j.version == w.kb.Version() {
		return j.axioms, j.text
	}
	var out strings.Builder
	style := lang.Style{Quoted: true}
	for _, id := range slices.Sorted(maps.Keys(j.before)) {
		old, a := j.before[id], w.kb.Axiom(id)
		if a == nil || a == old || old != nil && slices.Equal(a.Probabilities, old.Probabilities) && len(a.Annotations) == len(old.Annotations) {
			continue
		}
		axioms++
		if old != nil && len(old.Probabilities) > 0 {
			// Its file may be loaded again first, and the old probability must not count as further evidence.
			fmt.Fprintf(&out, "%s.\n:- set_probability(%[1]s, 1).\n", a.Expr)
		}
		for _, clause := range clausesOf(a) {
			out.WriteString(lang.FullStop(style.Format(clause)) + "\n")
		}
	}
	j.version, j.axioms, j.text = w.kb.Version(), axioms, out.String()
	return j.axioms, j.text
}

// clausesOf returns the clauses that state an axiom with its probabilities and annotations.
func clausesOf(a *kb.Axiom) (clauses []lang.Term) {
	t := a.Expr.Term()
	for _, p := range a.Probabilities {
		clauses = append(clauses, weighted(p, t))
	}
	if clauses == nil {
		clauses = append(clauses, t)
	}
	for _, annotation := range a.Annotations {
		if !kb.IsProbabilityProperty(annotation.Args[0].IRI()) {
			clauses = append(clauses, annotationTerm(annotation, t))
		}
	}
	return clauses
}

func weighted(p float64, axiom lang.Term) lang.Term {
	return lang.NewCompound("::", lang.Float(p), axiom)
}

func annotationTerm(annotation kb.Expr, axiom lang.Term) lang.Term {
	return lang.NewCompound("annotationAssertion", annotation.Args[0].Term(), axiom, annotation.Args[1].Term())
}
