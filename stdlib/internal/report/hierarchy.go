package report

import (
	"cmp"
	"slices"
	"strings"

	"tornado/kb"
	"tornado/tableau"
)

// Hierarchy writes the tree of classes, and below it those that are unsatisfiable. A class with several
// parents stands under each, but its own subclasses are given once.
func (p Printer) Hierarchy(h tableau.Hierarchy) string {
	var out strings.Builder
	titles := make([]string, len(h.Groups))
	for i, group := range h.Groups {
		titles[i] = p.Group(group)
	}
	type visit struct {
		tableau.Link
		depth int
	}
	shown := make([]bool, len(h.Groups))
	for stack := []visit{{tableau.Link{P: 1}, 0}}; len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		out.WriteString(strings.Repeat("  ", v.depth) + titles[v.Group] + chance(v.P))
		children := slices.Clone(h.Groups[v.Group].Children)
		if shown[v.Group] && len(children) > 0 {
			out.WriteString("  (see above)")
			children = nil
		}
		out.WriteByte('\n')
		shown[v.Group] = true
		// Labels may sort differently from the names behind them.
		slices.SortStableFunc(children, func(a, b tableau.Link) int { return cmp.Compare(titles[a.Group], titles[b.Group]) })
		for _, child := range slices.Backward(children) {
			stack = append(stack, visit{child, v.depth + 1})
		}
	}
	if len(h.Unsatisfiable) > 0 {
		out.WriteString("\nUnsatisfiable:\n")
	}
	for _, u := range h.Unsatisfiable {
		cause := "a root cause"
		if len(u.Causes) > 0 {
			cause = "because of " + Join(p.names(u.Causes))
		}
		out.WriteString("  " + p.Name(u.Class) + chance(u.P) + "  (" + cause + ")\n")
	}
	return out.String()
}

// Group writes equivalent classes on one line, with the probability that they are so unless it is 1.
func (p Printer) Group(group tableau.Group) string {
	title := strings.Join(p.names(group.Classes), " = ")
	if len(group.Classes) > 1 && group.P < 1 {
		title += " (equal with " + Number(group.P) + ")"
	}
	return title
}

func (p Printer) names(classes []kb.IRI) []string {
	names := make([]string, len(classes))
	for i, class := range classes {
		names[i] = p.Name(class)
	}
	return names
}

func chance(p float64) string {
	if p == 1 {
		return ""
	}
	return "  [" + Number(p) + "]"
}
