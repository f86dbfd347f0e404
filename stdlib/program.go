package stdlib

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"tornado/kb"
	"tornado/kb/owlfile"
	"tornado/lang"
	"tornado/lang/prolog"
)

// A program is a Prolog file on its way into the session.
type program struct {
	origin
	text     owlfile.Text
	clauses  []lang.Clause
	passages []passage

	loaded   kb.Loaded // the sums so far, without the warnings
	messages lang.Diagnostics
	failed   bool // one of the messages is an error
	lines    []string
}

// A passage is a run of clauses up to the next directive or query, which sees them and no later ones.
type passage struct {
	clauses  []lang.Clause
	document kb.Document // what its axioms and prefixes say
	embedded []*owlfile.Ontology
	rules    []lang.Clause // and ordinary facts
	goal     lang.Clause   // with its :- or ?-; zero at the end of the file
}

// readProgram parses a file and sorts its clauses. Faults in it are left among its messages.
func (s *Session) readProgram(ctx context.Context, o origin, text owlfile.Text) (*program, error) {
	p := &program{origin: o, text: text}
	var mistakes []error
	p.clauses, mistakes = parse(ctx, text, s.machine.Ops)
	for _, err := range mistakes {
		p.blame(lang.Place{}, err)
	}
	var current passage
	start, checked := 0, map[prolog.Indicator]bool{}
	for i, clause := range p.clauses {
		switch name, args, _ := lang.Callable(clause.Term); {
		case isStatement(clause.Term):
		case queryForAxiom(clause.Term) != nil:
			p.blame(clause.Place, queryForAxiom(clause.Term))
		case (name == ":-" || name == "?-") && len(args) == 1:
			current.clauses, current.goal = p.clauses[start:i], clause
			p.passages, current, start = append(p.passages, current), passage{}, i+1
		case name == "owl_rdf" && len(args) == 1:
			content, err := s.text(args[0], "the text of an ontology")
			var ontology *owlfile.Ontology
			if err == nil {
				at := clause.PlaceOf(content)
				at.Column++ // past the quote
				ontology, err = s.readEmbedded(ctx, content, at)
			}
			if p.blame(clause.Place, err); err == nil {
				current.embedded = append(current.embedded, ontology)
			}
		case name == ":-" && len(args) == 2 && isStatement(args[0]):
			p.blame(clause.Place, errAxiomRule)
		default:
			if indicator := (prolog.Indicator{Name: name, Arity: len(args)}); !checked[indicator] {
				checked[indicator] = p.checkNearMiss(clause, s.options.Strict)
			}
			current.rules = append(current.rules, clause)
		}
	}
	current.clauses = p.clauses[start:]
	p.passages = append(p.passages, current)
	return p, context.Cause(ctx)
}

var errAxiomRule = errors.New("an axiom cannot be the head of a rule; state it with a directive, as in :- forall(Condition, add_axiom(Axiom))")

// isStatement reports whether a clause is for the knowledge base and not for the machine.
func isStatement(t lang.Term) bool {
	if kb.IsAxiomTerm(t) {
		return true
	}
	_, ok := lang.Match(t, "kb_prefix", 2)
	return ok
}

// checkNearMiss reports a fact that looks meant as an axiom. It returns whether that settles the matter
// for the other facts of its predicate: each error is reported, but a warning only once.
func (p *program) checkNearMiss(fact lang.Clause, strict bool) (settled bool) {
	message, certain := kb.NearMiss(fact.Term)
	if message == "" {
		_, conjunction := lang.Match(fact.Term, ",", 2) // the next may have a decimal comma
		return !conjunction
	}
	d := lang.Diagnostic{Place: fact.Place, Severity: lang.Warning, Message: message}
	if certain || strict {
		d.Severity, d.Message = lang.Error, nearMiss(fact.Term)
	}
	p.report(d)
	return d.Severity == lang.Warning
}

func (s *Session) readEmbedded(ctx context.Context, content string, at lang.Place) (*owlfile.Ontology, error) {
	text, err := owlfile.Embedded(content, at)
	if err != nil {
		return nil, err
	}
	return owlfile.Read(ctx, s.kb, text, s.fileOptions())
}

// readAxioms makes the documents of some passages, with names as they read in k. It stops short if ctx ends.
func (p *program) readAxioms(ctx context.Context, k *kb.KB, passages []passage) {
	scope := k.NewScope()
	for i := range p.clauses {
		scope.Declare(p.clauses[i].Term)
	}
	var embedded []*kb.Document
	for _, passage := range p.passages {
		for _, ontology := range passage.embedded {
			embedded = append(embedded, ontology.Document)
		}
	}
	scope.Embed(embedded...)
	for i := range passages {
		passage := &passages[i]
		passage.document = kb.Document{Axioms: make([]kb.Axiom, 0, len(passage.clauses))}
		for j := range passage.clauses {
			if ctx.Err() != nil {
				return
			}
			if clause := &passage.clauses[j]; isStatement(clause.Term) {
				p.blame(clause.Place, scope.Read(&passage.document, clause.Term, clause.Place))
			}
		}
	}
}

// declarePrefixes gives k the prefixes of the whole file, so that they hold in its directives too.
func (p *program) declarePrefixes(k *kb.KB) {
	var embedded, declared []kb.Prefix // as in TRILL, the first kind takes precedence
	for i := range p.passages {
		for _, ontology := range p.passages[i].embedded {
			embedded = append(embedded, ontology.Document.Prefixes...)
		}
		declared = append(declared, p.passages[i].document.Prefixes...)
	}
	_, err := k.Load(p.source, &kb.Document{Prefixes: append(embedded, declared...)})
	p.blame(lang.Place{}, err)
}

// add gives the axioms of a passage to k, unless the program has an error.
func (p *program) add(ctx context.Context, k *kb.KB, passage *passage) {
	if p.failed {
		p.report(passage.document.Warnings...)
		return
	}
	take := func(loaded kb.Loaded, err error) {
		p.blame(lang.Place{}, err)
		p.report(loaded.Warnings...)
		p.count(loaded)
		p.loaded.Combined = append(p.loaded.Combined, loaded.Combined...)
	}
	for _, ontology := range passage.embedded {
		take(ontology.AddTo(ctx, k, p.source))
	}
	take(k.LoadContext(ctx, p.source, &passage.document))
}

func (p *program) count(loaded kb.Loaded) {
	p.loaded.Logical += loaded.Logical
	p.loaded.Uncertain += loaded.Uncertain
}

func (p *program) report(messages ...lang.Diagnostic) {
	p.messages = append(p.messages, messages...)
	p.failed = p.failed || lang.Diagnostics(messages).HasErrors()
}

// blame notes an error, if there is one. It is put at the given place unless it has its own.
func (p *program) blame(at lang.Place, err error) {
	if err == nil {
		return
	}
	if all, ok := errors.AsType[lang.Diagnostics](err); ok {
		p.report(all...)
		return
	}
	d, ok := errors.AsType[lang.Diagnostic](err)
	if !ok {
		d.Message = err.Error()
	}
	if d.Place.File == "" {
		d.Place = at
	}
	p.report(d)
}

// takeMessages returns the messages so far, in the order of the file and with their lines.
func (p *program) takeMessages() lang.Diagnostics {
	messages := p.messages
	p.messages = nil
	for i := range messages {
		d := &messages[i]
		if d.Source != "" || d.Place.File != p.text.Origin.File {
			continue
		}
		if p.lines == nil {
			p.lines = strings.Split(p.text.Content, "\n")
		}
		if line := int(d.Place.Line); 0 < line && line <= len(p.lines) {
			d.Source = p.lines[line-1]
		}
	}
	slices.SortStableFunc(messages, func(a, b lang.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Place.File, b.Place.File), cmp.Compare(a.Place.Line, b.Place.Line))
	})
	return slices.Compact(messages)
}

// trimPrompt returns the text of a query without its "?-".
func trimPrompt(text string) string { return strings.TrimSpace(strings.TrimPrefix(text, "?-")) }
