package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tornado/kb"
	"tornado/lang"
	"tornado/tableau"
)

// Proof writes the steps of a proof, each above the axioms that it uses. Cases are indented further.
func (p Printer) Proof(proof tableau.Proof) string {
	var out strings.Builder
	p.steps(&out, proof, 2, len(strconv.Itoa(lastNumber(proof))))
	return out.String()
}

func lastNumber(proof tableau.Proof) int {
	if len(proof.Steps) == 0 {
		return 0
	}
	last := proof.Steps[len(proof.Steps)-1]
	if len(last.Cases) > 0 {
		return lastNumber(last.Cases[len(last.Cases)-1])
	}
	return last.Number
}

func (p Printer) steps(out *strings.Builder, proof tableau.Proof, margin, digits int) {
	const deepest = 40 // beyond it the numbers alone show the nesting
	for _, step := range proof.Steps {
		lead := fmt.Sprintf("%*d. ", margin+digits, step.Number)
		out.WriteString(Fill(p.Claim(step)+premises(step), lead, p.Width))
		for _, id := range step.Axioms {
			out.WriteString(p.Cite(id, len(lead)+2))
		}
		for _, branch := range step.Cases {
			p.steps(out, branch, min(len(lead), deepest), digits)
		}
		if step.Kind == tableau.Case {
			margin += 2
		}
	}
}

// Claim words what a step says.
func (p Printer) Claim(step tableau.Step) string {
	switch step.Kind {
	case tableau.Supposed:
		return "suppose that " + p.Fact(step.Fact)
	case tableau.Contradiction:
		return "contradiction"
	case tableau.Split:
		if step.Fact.Op != 0 {
			return p.Fact(step.Fact) + ", by " + Count(len(step.Cases), "case")
		}
		return "there are " + Count(len(step.Cases), "case")
	case tableau.Case:
		return "case: " + p.Fact(step.Fact)
	}
	return p.Fact(step.Fact)
}

func premises(step tableau.Step) string {
	if len(step.From) == 0 {
		return ""
	}
	numbers := make([]string, len(step.From))
	for i, n := range slices.Sorted(slices.Values(step.From)) {
		numbers[i] = strconv.Itoa(n)
	}
	return ", from " + Join(numbers)
}

// Cite writes an axiom at a margin, followed by its probability and place.
func (p Printer) Cite(id kb.ID, margin int) string {
	a, indent := p.KB.Axiom(id), strings.Repeat(" ", margin)
	text, credit := indent+p.Axiom(a.Expr, margin), "["+Credit(a)+"]"
	if lang.Width(text[strings.LastIndexByte(text, '\n')+1:])+2+lang.Width(credit) > p.Width {
		return text + "\n" + indent + credit + "\n"
	}
	return text + "  " + credit + "\n"
}

// Element returns what a node of a model stands for. One for a data value is named by its term.
func (p Printer) Element(name kb.IRI) kb.Expr {
	if strings.HasPrefix(string(name), "literal(") && p.KB.Kind(name) == 0 {
		if clause, err := lang.Parse("", string(name), nil); err == nil {
			if literal, err := p.KB.QueryPart(clause.Term, kb.Individual|kb.Datatype); err == nil {
				return literal
			}
		}
	}
	return kb.Named(name)
}

// Model describes each individual of a model with its classes and links.
func (p Printer) Model(model tableau.Model) string {
	const mostLinks = 6
	links := make([][]string, len(model.Nodes)) // one for each property, with all its values
	for _, edge := range model.Edges {
		own, property, value := links[edge.From], p.Class(edge.Property)+" ", p.Class(p.Element(model.Nodes[edge.To].Name))
		if i := slices.IndexFunc(own, func(link string) bool { return strings.HasPrefix(link, property) }); i >= 0 {
			own[i] += ", " + value
		} else {
			links[edge.From] = append(own, property+value)
		}
	}
	var out strings.Builder
	for i, node := range model.Nodes {
		if p.Element(node.Name).Op == kb.Literal {
			continue
		}
		var nouns, facts []string
		for _, class := range node.Classes {
			if class.Op != kb.Name {
				facts = append(facts, p.predicate(class))
			} else if class.IRI() != kb.Thing {
				nouns = append(nouns, p.noun(class.IRI()))
			}
		}
		if nouns == nil {
			nouns = []string{"in no named class"}
		}
		facts = append([]string{"is " + Join(nouns)}, facts...)
		if extra := len(links[i]) - mostLinks; extra > 1 {
			links[i] = append(links[i][:mostLinks], Count(extra, "more property"))
		}
		facts = append(facts, links[i]...)
		if node.BlockedBy != "" {
			facts = append(facts, "goes on like "+p.Name(node.BlockedBy))
		}
		out.WriteString(Fill(p.Name(node.Name)+" "+strings.Join(facts, "; "), "  - ", p.Width))
	}
	return out.String()
}
