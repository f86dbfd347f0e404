package prolog

import (
	"strconv"
	"strings"

	"tornado/lang"
)

// Listing returns the clauses of one of the program's predicates as source text, or "" if it has none.
func (m *Machine) Listing(id Indicator) string {
	p := m.user[id]
	if p == nil {
		return ""
	}
	var text strings.Builder
	for _, c := range p.clauses.alive(m.generation) {
		slots, args := make([]lang.Term, c.variables), make([]lang.Term, len(c.head))
		for i := range args {
			args[i] = c.head[i].build(slots)
		}
		text.WriteString(portray(lang.NewCompound(":-", apply(id.Name, args), c.bodyTerm(slots)), m.Ops))
	}
	return text.String()
}

// letterNames names variables A, B, ... Z, A1, and so on.
func letterNames(variables []*lang.Var) map[*lang.Var]string {
	names := make(map[*lang.Var]string, len(variables))
	for i, v := range variables {
		if names[v] = string(rune('A' + i%26)); i >= 26 {
			names[v] += strconv.Itoa(i / 26)
		}
	}
	return names
}

// portray writes a checked clause with one goal a line.
func portray(t lang.Term, ops *lang.Ops) string {
	uses := map[*lang.Var]int{}
	countUses(t, uses)
	var shared []*lang.Var
	for _, v := range lang.Variables(t) {
		if uses[v] > 1 {
			shared = append(shared, v)
		}
	}
	style := lang.Style{Quoted: true, Spaced: true, NumberVars: true, Ops: ops, Priority: 999, Names: letterNames(shared)}
	for v, n := range uses {
		if n == 1 {
			style.Names[v] = "_"
		}
	}
	head, body := t, lang.Term(lang.Atom("true"))
	if args, ok := lang.Match(t, ":-", 2); ok {
		head, body = args[0], lang.Deref(args[1])
	}
	p := portrayer{style: style}
	if p.WriteString(style.Format(head)); body != lang.Atom("true") {
		p.WriteString(" :-\n    ")
		p.body(body, "\n    ")
	}
	return lang.FullStop(p.String()) + "\n"
}

func countUses(t lang.Term, uses map[*lang.Var]int) {
	spine, end := spineOf(t, nil)
	for _, c := range spine {
		for _, arg := range c.Args[:len(c.Args)-1] {
			countUses(arg, uses)
		}
	}
	if v, ok := end.(*lang.Var); ok {
		uses[v]++
	}
}

type portrayer struct {
	strings.Builder
	style lang.Style
}

// body writes goals, starting each new line with margin.
func (p *portrayer) body(t lang.Term, margin string) {
	const deepest = 80 // beyond this, indenting would take more room than the goals
	switch name, args, _ := lang.Callable(t); {
	case len(args) != 2 || len(margin) > deepest:
		p.WriteString(p.style.Format(t))
	case name == ",":
		p.body(args[0], margin)
		p.WriteString("," + margin)
		p.body(args[1], margin)
	case name == ";" || name == "->" || name == "*->":
		p.WriteString("(   ")
		for args, ok := lang.Match(t, ";", 2); ok; args, ok = lang.Match(t, ";", 2) {
			p.branch(args[0], margin)
			p.WriteString(margin + ";   ")
			t = args[1]
		}
		p.branch(t, margin)
		p.WriteString(margin + ")")
	default:
		p.WriteString(p.style.Format(t))
	}
}

func (p *portrayer) branch(t lang.Term, margin string) {
	if name, args, _ := lang.Callable(t); len(args) == 2 && (name == "->" || name == "*->") {
		p.body(args[0], margin+"    ")
		p.WriteString(margin + (string(name) + "  ")[:4])
		t = args[1]
	}
	p.body(t, margin+"    ")
}
