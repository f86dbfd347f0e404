package repl

import (
	"fmt"
	"slices"
	"strings"

	"tornado/kb"
	"tornado/lang"
	"tornado/stdlib"
)

// answerStyle writes values as they would be read after "Name = ".
func answerStyle(session *stdlib.Session, bindings []stdlib.Binding) lang.Style {
	const belowEquals = 699
	return lang.Style{
		Quoted: true, NumberVars: true, Ops: session.Ops(), Priority: belowEquals, FloatDigits: 15, Names: variableNames(bindings),
	}
}

// variableNames calls the unbound variables of an answer what the query called them, and the rest _G1, _G2 and so on.
func variableNames(bindings []stdlib.Binding) map[*lang.Var]string {
	names, unnamed := map[*lang.Var]string{}, 0
	for _, b := range bindings {
		for _, v := range lang.Variables(b.Value) {
			switch {
			case names[v] != "":
			case v.Name != "" && v.Name != "_":
				names[v] = v.Name
			default:
				unnamed++
				names[v] = fmt.Sprintf("_G%d", unnamed)
			}
		}
	}
	return names
}

// showBindings writes an answer for people, one variable a line. A width of 0 sets no limit.
func showBindings(session *stdlib.Session, bindings []stdlib.Binding, width int) string {
	style := answerStyle(session, bindings)
	lines := make([]string, len(bindings))
	for i, b := range bindings {
		lines[i] = b.Name + " = " + layOut(style, session.Shorten(b.Value), lang.Width(b.Name)+len(" = "), width)
	}
	return strings.Join(lines, ",\n")
}

// layOut gives an explanation one axiom a line, even where it would fit on one.
func layOut(style lang.Style, t lang.Term, column, width int) string {
	if items, _ := lang.Slice(t); holdsAxioms(items, 2) {
		lines := make([]string, len(items))
		for i, item := range items {
			lines[i] = layOut(style, item, column+2, max(width-2, 0))
		}
		if text := strings.Join(lines, ",\n"+strings.Repeat(" ", column+2)); strings.Contains(text, "\n") {
			return "[ " + text + " ]"
		}
	}
	if width == 0 {
		return style.Format(t)
	}
	return style.Layout(t, column, width-len(" ;"))
}

// holdsAxioms reports whether the items are axioms, or lists of them to some depth.
func holdsAxioms(items []lang.Term, depth int) bool {
	return depth > 0 && len(items) > 0 && !slices.ContainsFunc(items, func(t lang.Term) bool {
		inner, _ := lang.Slice(t)
		return !kb.IsAxiomTerm(t) && !holdsAxioms(inner, depth-1)
	})
}
