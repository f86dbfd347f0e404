package stdlib

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"tornado/kb"
	"tornado/lang"
	"tornado/stdlib/internal/manual"
)

// Complete returns the words that could stand where the last one of an unfinished entry begins. Each is
// quoted if need be, and replaces before[start:]. They are of the kind that the argument there takes.
func (s *Session) Complete(before string) (start int, words []string) {
	at := cursorAfter(before)
	for _, fold := range []func(string) string{strings.Clone, strings.ToLower} {
		stem := fold(lang.NFC(at.stem))
		if words = s.completions(at, func(word string) bool { return strings.HasPrefix(fold(word), stem) }); len(words) > 0 {
			break
		}
	}
	slices.Sort(words)
	return at.start, slices.Compact(words)
}

// A cursor is the place of the word being typed.
type cursor struct {
	start  int
	stem   string // the word so far, without its quote
	quoted bool
	prefix string     // of prefix:stem
	calls  []argument // the brackets that are open, the innermost last
}

// An argument is a position in a call. A list or a parenthesis stands in the position around it.
type argument struct {
	functor string
	index   int
	nested  bool
}

func cursorAfter(text string) cursor {
	at := cursor{start: len(text)}
	tokens := slices.Collect(lang.Tokens(text))
	if last := len(tokens) - 1; last >= 0 && tokens[last].End == len(text) {
		switch t := tokens[last]; {
		case text[t.Start] == '\'' && t.Kind != lang.TokenName && t.Kind != lang.TokenFunctor:
			at.start, at.stem, at.quoted = t.Start, text[t.Start+1:], true
		case t.Kind == lang.TokenVariable, t.Kind == lang.TokenName && isWord(t.Text):
			at.start, at.stem = t.Start, t.Text
		default:
			last++
		}
		tokens = tokens[:last]
	}
	if n := len(tokens); n >= 2 && tokens[n-1].Text == ":" && tokens[n-2].Kind == lang.TokenName {
		at.prefix = tokens[n-2].Text
	}
	for _, t := range tokens {
		switch innermost := len(at.calls) - 1; {
		case t.Kind == lang.TokenFunctor:
			at.calls = append(at.calls, argument{functor: t.Text})
		case t.Kind == lang.TokenOpenList && innermost < 0:
			at.calls = append(at.calls, argument{functor: "consult", nested: true})
		case t.Kind == lang.TokenOpen || t.Kind == lang.TokenOpenList || t.Kind == lang.TokenOpenCurly:
			outer := at.argument()
			at.calls = append(at.calls, argument{outer.functor, outer.index, true})
		case t.Kind == lang.TokenEnd:
			at.calls = nil
		case innermost < 0:
		case t.Kind == lang.TokenComma && !at.calls[innermost].nested:
			at.calls[innermost].index++
		case t.Kind == lang.TokenClose || t.Kind == lang.TokenCloseList || t.Kind == lang.TokenCloseCurly:
			at.calls = at.calls[:innermost]
		}
	}
	if at.argument().functor == "library" && strings.HasSuffix(text[:at.start], "examples/") {
		at.start, at.stem = at.start-len("examples/"), "examples/"+at.stem
	}
	return at
}

func isWord(name string) bool {
	return name != "" && !strings.ContainsAny(name[:1], `+-*/\^<>=~:.?@#&$!;`)
}

func (at cursor) argument() argument {
	if len(at.calls) == 0 {
		return argument{}
	}
	return at.calls[len(at.calls)-1]
}

func (s *Session) completions(at cursor, fits func(string) bool) (words []string) {
	offer := func(names ...string) {
		for _, name := range names {
			if fits(name) && isWord(name) {
				words = append(words, lang.Quote(name))
			}
		}
	}
	where := at.argument()
	switch kind, parameter := where.kind(), where.parameter(); {
	case where.functor == "library":
		return slices.DeleteFunc(exampleNames(), func(name string) bool { return !fits(name) })
	case kind != 0:
		words = s.entityNames(at, kind, fits)
		if at.prefix == "" && at.stem != "" && !at.quoted {
			offer(expressionsFor(kind)...)
		}
	case parameter == "File":
		if words = fileNames(at.stem, fits); at.stem != "" && !at.quoted {
			offer("library")
		}
	case parameter == "Topic":
		offer(helpTopics()...)
	case parameter == "What":
		offer("bdd", "hierarchy", "tableau", "why")
	case parameter == "Event", parameter == "Given":
		offer("axiom", "consistent")
		fallthrough
	case parameter == "Query", parameter == "Positives", parameter == "Negatives":
		offer(queryNames()...)
	case parameter == "Axiom", parameter == "Axioms":
		offer(axiomNames()...)
	case parameter == "Options" && where.functor == "learn":
		offer(functors(learnOptionNames)...)
	case parameter == "Options":
		offer(functors(searchOptionNames)...)
	case where.functor == "kb_property":
		offer(functors(propertyNames)...)
	case at.stem != "" && (at.quoted || lang.Quote(at.stem) == at.stem): // not a variable
		for _, predicate := range s.machine.Predicates() {
			offer(string(predicate.Name))
		}
		if where.functor == "listing" {
			words = append(words, s.entityNames(at, kb.AnyKind, fits)...)
		}
	}
	return words
}

// kind says which entities belong in an argument of a query or a constructor.
func (a argument) kind() kb.Kind {
	if f, ok := formOfPredicate(a.functor); ok && a.index < f.arity {
		a.functor = string(f.axiom)
	}
	for _, c := range slices.Backward(kb.Constructors()) {
		if c.Name == a.functor && a.index < len(c.Args) {
			return c.Args[a.index]
		}
	}
	return 0
}

// parameter returns what the help calls an argument.
func (a argument) parameter() string {
	for _, entry := range manual.Entries() {
		if !slices.ContainsFunc(entry.Forms, func(form string) bool { return strings.Contains(form, a.functor+"(") }) {
			continue
		}
		for _, call := range slices.Backward(entry.Calls()) {
			if name, args, _ := lang.Callable(call); string(name) == a.functor && a.index < len(args) {
				if v, ok := args[a.index].(*lang.Var); ok {
					return v.Name
				}
			}
		}
	}
	return ""
}

// expressionsFor names the constructors that can stand in for an entity of a kind.
func expressionsFor(kind kb.Kind) (names []string) {
	for _, c := range kb.Constructors() {
		makes := kb.Class | kb.Datatype
		switch c.Name {
		case "inverseOf", "propertyChain":
			makes = kb.Property
		case "literal":
			makes = kb.Individual
		}
		if !c.Axiom && makes&kind != 0 {
			names = append(names, c.Name)
		}
	}
	return names
}

// entityNames offers the short names and labels of entities, or their local names after a prefix.
func (s *Session) entityNames(at cursor, kind kb.Kind, fits func(string) bool) (words []string) {
	entities, prefixes := s.kb.Entities(kind), slices.Concat(s.kb.Prefixes(), kb.StandardPrefixes())
	if kind&kb.Class != 0 {
		entities = append(entities, kb.Thing, kb.Nothing)
	}
	for _, iri := range entities {
		var names []string
		for _, p := range prefixes {
			if local, ok := strings.CutPrefix(string(iri), string(p.IRI)); ok && p.Name != "" {
				if p.Name == at.prefix {
					names = append(names, local)
				} else if strings.HasPrefix(at.stem, p.Name+":") {
					names = append(names, p.Name+":"+local)
				}
			}
		}
		if at.prefix == "" {
			short := s.kb.Short(iri)
			if names = append(names, short); fits(iri.Local()) && strings.HasSuffix(short, ":"+iri.Local()) {
				words = append(words, lang.Quote(short)) // the bare name would be ambiguous
			}
			for _, other := range []string{s.kb.Label(iri), iri.Local()} {
				if at.stem != "" && !fits(short) && fits(other) {
					if meant, err := s.kb.Resolve(other, kind); err == nil && meant == iri {
						names = append(names, other)
					}
				}
			}
		}
		for _, name := range names {
			if fits(name) {
				words = append(words, lang.Quote(name))
			}
		}
	}
	return words
}

// fileNames offers the files of a folder. The quote after a folder's name stays open, to go on from there.
func fileNames(stem string, fits func(string) bool) (words []string) {
	folder, base := filepath.Split(stem)
	entries, _ := os.ReadDir(filepath.Join(expandHome(folder), "."))
	for _, entry := range entries {
		name := folder + entry.Name()
		if !fits(name) || base == "" && strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		if info, err := os.Stat(expandHome(name)); err == nil && info.IsDir() {
			words = append(words, strings.TrimSuffix(lang.Quote(name+"/"), "'"))
		} else {
			words = append(words, lang.Quote(name))
		}
	}
	return words
}

// functors takes the arities off a list of Name/Arity.
func functors(indicators []string) []string {
	names := make([]string, len(indicators))
	for i, indicator := range indicators {
		names[i], _, _ = strings.Cut(indicator, "/")
	}
	return names
}
