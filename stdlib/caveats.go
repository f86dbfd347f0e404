package stdlib

import (
	"fmt"
	"slices"
	"strings"

	"tornado/kb"
	"tornado/lang"
	"tornado/lang/prolog"
	"tornado/stdlib/internal/report"
	"tornado/tableau"
)

// A caveatKey tells one caveat from another without looking at all its axioms.
type caveatKey struct {
	message string
	axioms  int
}

// warnOfCaveats marks an answer that may be too low, with one line a goal.
func (s *Session) warnOfCaveats() {
	if anyIncomplete(s.warnOfNewCaveats()) && s.firstTime("incomplete") {
		s.warn("this answer may be too low, since some axioms are outside OWL 2 DL; caveats. lists them")
	}
}

// warnOfNewCaveats reports once what lies outside OWL 2 DL, the first few in full, and returns all of it.
func (s *Session) warnOfNewCaveats() []tableau.Caveat {
	const spelt, axiomsShown = 3, 3
	if s.watch.stopped() != nil {
		return nil // there is no answer to mark, and the reasoner may still have all the axioms to read
	}
	caveats, fresh := s.reasoner.Caveats(), 0
	for _, caveat := range caveats {
		key := caveatKey{caveat.Message, len(caveat.Axioms)}
		if s.caveats[key] {
			continue
		}
		s.caveats[key] = true
		if fresh++; fresh > spelt {
			continue
		}
		d := lang.Diagnostic{Severity: lang.Warning, Message: wordCaveat(caveat)}
		for i, id := range caveat.Axioms[:min(len(caveat.Axioms), axiomsShown)] {
			if a := s.kb.Axiom(id); a != nil {
				if d.Message += "\n  " + s.show(a.Expr.Term()); i == 0 {
					d.Place = a.Place
				}
			}
		}
		if more := len(caveat.Axioms) - axiomsShown; more > 0 {
			d.Message += fmt.Sprintf("\n  and %d more", more)
		}
		if s.notify(d); caveat.Incomplete {
			s.firstTime("incomplete")
		}
	}
	if fresh > spelt {
		s.warn("there are more things outside OWL 2 DL, %d in all; caveats. lists them", len(caveats))
	}
	return caveats
}

func anyIncomplete(caveats []tableau.Caveat) bool {
	return slices.ContainsFunc(caveats, func(c tableau.Caveat) bool { return c.Incomplete })
}

func wordCaveat(caveat tableau.Caveat) string {
	text := strings.ReplaceAll(caveat.Message, kb.XSD, "xsd:")
	if caveat.Incomplete {
		text += "; answers may be too low"
	}
	return text
}

// listCaveats prints every caveat with all its axioms.
func (s *Session) listCaveats(*prolog.Call, []lang.Term) error {
	var out strings.Builder
	for _, caveat := range s.reasoner.Caveats() {
		out.WriteString(report.Fill(wordCaveat(caveat), "- ", s.width()))
		for _, id := range caveat.Axioms {
			if s.kb.Axiom(id) != nil {
				out.WriteString(s.printer().Cite(id, 4))
			}
		}
	}
	if out.Len() == 0 {
		out.WriteString("Every axiom is used in full.\n")
	}
	return s.print(out.String())
}
