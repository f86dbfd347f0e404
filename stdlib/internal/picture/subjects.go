package picture

import (
	"slices"
	"strings"

	"tornado/kb"
	"tornado/stdlib/internal/report"
	"tornado/tableau"
)

func printer(k *kb.KB) report.Printer { return report.Printer{KB: k, Width: maxWidth} }

func wrap(sentence string) string { return strings.TrimSpace(report.Fill(sentence, "", maxWidth)) }

func axiomLabel(k *kb.KB, id kb.ID) string {
	a := k.Axiom(id)
	return printer(k).Axiom(a.Expr, 0) + "\n" + report.Credit(a)
}

// breadthFirst visits what can be reached from a root, the nearest first.
func breadthFirst(root int, visit func(int) (next []int)) {
	seen := map[int]bool{root: true}
	for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
		for _, next := range visit(queue[0]) {
			if !seen[next] {
				seen[next], queue = true, append(queue, next)
			}
		}
	}
}

// BDD draws the decisions of a diagram, each with the probability of the query from there on.
func BDD(k *kb.KB, title string, decisions []tableau.Decision, root int) *Graph {
	// Arrows from everywhere to two leaves take Graphviz minutes, so a large diagram repeats its leaves.
	const small = 24
	g, nodes := &Graph{title: title}, map[int]int{}
	place := func(i int) int {
		if node, drawn := nodes[i]; drawn && (i > 1 || len(decisions) <= small) {
			return node
		}
		switch d := decisions[i]; i {
		case 0:
			nodes[i] = g.node(bad, func() string { return "does not follow" })
		case 1:
			nodes[i] = g.node(good, func() string { return "follows" })
		default:
			nodes[i] = g.node(uncertain, func() string {
				return printer(k).Axiom(k.Axiom(d.Axiom).Expr, 0) + "\nP = " + report.Number(d.P)
			})
		}
		return nodes[i]
	}
	place(root)
	breadthFirst(root, func(i int) []int {
		if i < 2 {
			return nil
		}
		d := decisions[i]
		p := k.Axiom(d.Axiom).Probability()
		g.edge(nodes[i], place(d.With), solid, "yes "+report.Number(p))
		g.edge(nodes[i], place(d.Without), dashed, "no "+report.Number(1-p))
		return []int{d.With, d.Without}
	})
	return g
}

// Tableau draws the individuals of a completion graph with their classes, outward from those in focus
// and from any clash. chance gives the probability of an assertion, or 0 to show none.
func Tableau(k *kb.KB, title string, model tableau.Model, focus []kb.IRI, chance func(assertion kb.Expr) float64) *Graph {
	g, p := &Graph{title: title}, printer(k)
	start := len(model.Nodes) // an extra node that leads to those that come first
	neighbours, byName := make([][]int, start+1), map[kb.IRI]int{}
	for i, node := range model.Nodes {
		if byName[node.Name] = i; node.Clash || slices.Contains(focus, node.Name) || node.Name == "_:x" {
			neighbours[start] = append(neighbours[start], i)
		}
	}
	for _, e := range model.Edges {
		neighbours[e.From], neighbours[e.To] = append(neighbours[e.From], e.To), append(neighbours[e.To], e.From)
	}
	nodes := map[int]int{}
	add := func(i int) {
		if _, done := nodes[i]; done || i == start {
			return
		}
		node := model.Nodes[i]
		element := p.Element(node.Name)
		l, heading := certain, p.Class(element)
		if node.Clash {
			l, heading = bad, heading+" (clash)"
		} else if node.Name.IsAnonymous() || element.Op == kb.Literal {
			l = plain
		}
		nodes[i] = g.node(l, func() string {
			lines := []string{heading}
			for _, class := range node.Classes {
				line := wrap("∈ " + p.Class(class))
				if class.Op == kb.Name && element.Op == kb.Name && !node.Name.IsAnonymous() && len(lines) < maxLines {
					if value := chance(kb.Make(kb.ClassAssertion, class, element)); value > 0 {
						line += "  [" + report.Number(value) + "]"
					}
				}
				lines = append(lines, line)
			}
			return strings.Join(lines, "\n")
		})
	}
	breadthFirst(start, func(i int) []int { add(i); return neighbours[i] })
	for i := range model.Nodes {
		add(i)
	}
	var pairs [][2]int
	properties := map[[2]int][]string{} // one arrow serves all the properties of a pair
	for _, e := range model.Edges {
		pair := [2]int{e.From, e.To}
		if properties[pair] == nil {
			pairs = append(pairs, pair)
		}
		properties[pair] = append(properties[pair], p.Class(e.Property))
	}
	for _, pair := range pairs {
		g.edge(nodes[pair[0]], nodes[pair[1]], solid, strings.Join(properties[pair], "\n"))
	}
	for i, node := range model.Nodes {
		if blocker, ok := byName[node.BlockedBy]; ok {
			g.edge(nodes[i], nodes[blocker], dashed, "blocked by")
		}
	}
	return g
}

// Proofs draws arrows from axioms and premises to what follows from them. The proofs share their axioms
// and their conclusion.
func Proofs(k *kb.KB, title string, proofs []tableau.Proof) *Graph {
	d := &proofDrawing{Graph: &Graph{title: title}, k: k, axioms: map[kb.ID]int{}, ends: map[string]int{}}
	for _, proof := range proofs {
		d.steps, d.nodes = map[int]tableau.Step{}, map[int]int{}
		// From the conclusions backward, so that a cut takes the remotest premises.
		queue := d.index(proof)
		for _, number := range queue {
			d.place(number, true)
		}
		for ; len(queue) > 0; queue = queue[1:] {
			queue = append(queue, d.connect(d.steps[queue[0]])...)
		}
	}
	return d.Graph
}

type proofDrawing struct {
	*Graph
	k      *kb.KB
	axioms map[kb.ID]int  // nodes
	ends   map[string]int // nodes of conclusions, by their words

	// Of the proof at hand, by the number of a step:
	steps map[int]tableau.Step
	nodes map[int]int
}

// index notes the steps of a proof, and returns those in which it ends. A split becomes a fork, under its
// negated number, that its cases start from. If they reach a fact, that joins them again.
func (d *proofDrawing) index(proof tableau.Proof) (ends []int) {
	for _, step := range proof.Steps {
		d.steps[step.Number], ends = step, []int{step.Number}
		if step.Kind != tableau.Split {
			continue
		}
		fork := step
		fork.Number, fork.Fact = -step.Number, kb.Expr{}
		d.steps[fork.Number], ends = fork, nil
		for _, branch := range step.Cases {
			ends = append(ends, d.index(branch)...)
			opening := branch.Steps[0]
			opening.From = []int{fork.Number}
			d.steps[opening.Number] = opening
		}
		if step.Fact.Op != 0 {
			d.steps[step.Number] = tableau.Step{Number: step.Number, Kind: tableau.Derived, Fact: step.Fact, From: ends}
			ends = []int{step.Number}
		}
	}
	return ends
}

// isStated reports whether a step only repeats its axiom, so that one node serves for both.
func (d *proofDrawing) isStated(step tableau.Step) bool {
	return step.Kind == tableau.Derived && len(step.From) == 0 && len(step.Axioms) == 1 && d.k.Axiom(step.Axioms[0]).Expr.Equal(step.Fact)
}

func (d *proofDrawing) place(number int, last bool) {
	step := d.steps[number]
	label := func() string { return wrap(printer(d.k).Claim(step)) }
	switch {
	case d.isStated(step):
		d.nodes[number] = d.axiom(step.Axioms[0])
	case step.Kind == tableau.Contradiction:
		d.nodes[number] = d.node(bad, label)
	case step.Kind == tableau.Supposed, step.Kind == tableau.Case:
		d.nodes[number] = d.node(assumed, label)
	case last:
		if _, drawn := d.ends[label()]; !drawn {
			d.ends[label()] = d.node(good, label)
		}
		// Each derivation joins at a point of its own, or their premises would seem to be needed together.
		d.nodes[number] = d.node(joint, func() string { return "" })
		d.edge(d.nodes[number], d.ends[label()], solid, "")
	default:
		d.nodes[number] = d.node(plain, label)
	}
}

// connect draws the arrows into a step, and returns the premises that it had to place.
func (d *proofDrawing) connect(step tableau.Step) (placed []int) {
	if d.isStated(step) {
		return nil
	}
	for _, premise := range step.From {
		if _, drawn := d.nodes[premise]; !drawn {
			d.place(premise, false)
			placed = append(placed, premise)
		}
		d.edge(d.nodes[premise], d.nodes[step.Number], solid, "")
	}
	for _, id := range step.Axioms {
		d.edge(d.axiom(id), d.nodes[step.Number], solid, "")
	}
	return placed
}

func (d *proofDrawing) axiom(id kb.ID) int {
	if _, drawn := d.axioms[id]; !drawn {
		l := certain
		if d.k.Axiom(id).Uncertain() {
			l = uncertain
		}
		d.axioms[id] = d.node(l, func() string { return axiomLabel(d.k, id) })
	}
	return d.axioms[id]
}

// Hierarchy draws an arrow from each class to its parents, and from an unsatisfiable one to its causes.
func Hierarchy(k *kb.KB, h tableau.Hierarchy) *Graph {
	g, p := &Graph{title: "Class hierarchy", direction: "RL"}, printer(k)
	broken := map[kb.IRI]int{}
	for _, u := range h.Unsatisfiable[:min(len(h.Unsatisfiable), maxNodes/2)] {
		broken[u.Class] = g.node(bad, func() string { return p.Name(u.Class) + "\nunsatisfiable, " + report.Number(u.P) })
		for _, cause := range u.Causes {
			if node, ok := broken[cause]; ok {
				g.edge(broken[u.Class], node, dashed, "because of")
			}
		}
	}
	g.lostNodes += len(h.Unsatisfiable) - len(broken)
	nodes := make([]int, len(h.Groups))
	breadthFirst(0, func(i int) (children []int) {
		nodes[i] = g.node(certain, func() string { return wrap(p.Group(h.Groups[i])) })
		for _, link := range h.Groups[i].Children {
			children = append(children, link.Group)
		}
		return children
	})
	for i, group := range h.Groups {
		for _, link := range group.Children {
			if link.P < 1 {
				g.edge(nodes[link.Group], nodes[i], dashed, report.Number(link.P))
			} else {
				g.edge(nodes[link.Group], nodes[i], solid, "")
			}
		}
	}
	return g
}
