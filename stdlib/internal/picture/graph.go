// Package picture draws what the reasoner found, as DOT text or through Graphviz.
//
//	graph      nodes and edges, cutting a graph down, and DOT
//	render     writing a file
//	subjects   the graph of a BDD, a tableau, a proof and a hierarchy
package picture

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"tornado/stdlib/internal/report"
)

// Limits keep a picture readable, and Graphviz quick.
const (
	maxNodes = 200
	maxEdges = 600
	maxLines = 16 // of a label
	maxWidth = 56 // of a line
)

// A look is a set of DOT attributes.
type look string

const (
	plain     look = `fillcolor="#ffffff"`
	certain   look = `fillcolor="#eceff1"`
	uncertain look = `fillcolor="#ffe9b3"`
	good      look = `fillcolor="#cdebc5"`
	bad       look = `fillcolor="#f8c9c4"`
	assumed   look = `fillcolor="#dbe9fb", style="rounded,filled,dashed"`
	joint     look = `shape=point, fillcolor="#546e7a", height=0.07`

	solid  look = `style=solid`
	dashed look = `style=dashed`
)

type edge struct {
	from, to int
	label    string
	look     look
}

// A Graph holds the first maxNodes nodes that it is given, and counts the rest. So its makers add the
// most telling ones first.
type Graph struct {
	title     string
	direction string // of the arrows, as a rankdir; downward if empty
	labels    []string
	looks     []look
	edges     []edge

	lostNodes, lostEdges int
}

// node adds a node and returns its number, or -1 if there is no room. Only then is the label worded.
func (g *Graph) node(l look, label func() string) int {
	if len(g.labels) == maxNodes {
		g.lostNodes++
		return -1
	}
	g.labels, g.looks = append(g.labels, label()), append(g.looks, l)
	return len(g.labels) - 1
}

func (g *Graph) edge(from, to int, l look, label string) {
	if from < 0 || to < 0 || len(g.edges) == maxEdges {
		g.lostEdges++
		return
	}
	g.edges = append(g.edges, edge{from, to, label, l})
}

// Omitted says what has been cut from the graph, or is "".
func (g *Graph) Omitted() string {
	if g.lostNodes+g.lostEdges == 0 {
		return ""
	}
	return fmt.Sprintf("cut down to %d of %d nodes and %d of %d arrows",
		len(g.labels), len(g.labels)+g.lostNodes, len(g.edges), len(g.edges)+g.lostEdges)
}

// DOT returns the graph in Graphviz's language.
func (g *Graph) DOT() string {
	var out strings.Builder
	fmt.Fprintf(&out, "digraph {\n  graph [rankdir=%s, labelloc=t, fontname=Helvetica, fontsize=13, bgcolor=white, pad=0.2, ranksep=0.35, label=%s]\n",
		cmp.Or(g.direction, "TB"), quote(strings.TrimSpace(g.title+"\n"+g.Omitted())+"\n ", centred))
	out.WriteString("  node [shape=box, style=\"rounded,filled\", color=\"#78909c\", fontname=Helvetica, fontsize=11, height=0.3, margin=\"0.14,0.06\"]\n")
	out.WriteString("  edge [color=\"#546e7a\", fontname=Helvetica, fontsize=10, arrowsize=0.7]\n")
	for i, label := range g.labels {
		fmt.Fprintf(&out, "  n%d [label=%s, %s]\n", i, quote(label, flushLeft), g.looks[i])
	}
	for _, e := range g.edges {
		if e.label != "" {
			e.label = " " + e.label
		}
		fmt.Fprintf(&out, "  n%d -> n%d [label=%s, %s]\n", e.from, e.to, quote(e.label, centred), e.look)
	}
	return out.String() + "}\n"
}

// The ends of lines in a label.
const (
	centred   = `\n`
	flushLeft = `\l`
)

// quote makes a label of any text, clipped to size. Graphviz reads backslashes and HTML entities even
// inside quotes, so both are escaped, and a name can never become syntax.
func quote(text, lineEnd string) string {
	lines := strings.Split(text, "\n")
	if extra := len(lines) - maxLines; extra > 1 {
		lines = append(lines[:maxLines], "and "+report.Count(extra, "more line"))
	}
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, `&`, `&amp;`)
	for i, line := range lines {
		if runes := []rune(line); len(runes) > 2*maxWidth {
			line = string(runes[:2*maxWidth]) + "…"
		}
		lines[i] = escape.Replace(strings.Map(func(r rune) rune {
			if !unicode.IsGraphic(r) {
				return ' '
			}
			return r
		}, line))
	}
	if len(lines) > 1 {
		lines = append(lines, "") // the last line is aligned by its own end
	}
	return `"` + strings.Join(lines, lineEnd) + `"`
}
