package prolog

import (
	"io"
	"strings"

	"tornado/lang"
)

var (
	write          = lang.Style{NumberVars: true}
	writeq         = lang.Style{NumberVars: true, Quoted: true}
	writeCanonical = lang.Style{Quoted: true, IgnoreOps: true}
)

const (
	currentOutput = lang.Atom("current_output")
	userOutput    = lang.Atom("user_output")
	userError     = lang.Atom("user_error")
)

func defineOutput(t table) {
	// Each of these may be given a stream before its other arguments.
	printer := func(name lang.Atom, arity int, text func(q *Query, a []lang.Term) string) {
		t.add(name, arity, func(q *Query, a []lang.Term) bool { return q.emit(currentOutput, text(q, a)) })
		t.add(name, arity+1, func(q *Query, a []lang.Term) bool { return q.emit(a[0], text(q, a[1:])) })
	}
	printer("nl", 0, func(*Query, []lang.Term) string { return "\n" })
	printer("flush_output", 0, func(*Query, []lang.Term) string { return "" }) // buffering is the host's business
	printer("write", 1, func(q *Query, a []lang.Term) string { return q.show(a[0], write) })
	printer("writeln", 1, func(q *Query, a []lang.Term) string { return q.show(a[0], write) + "\n" })
	printer("writeq", 1, func(q *Query, a []lang.Term) string { return q.show(a[0], writeq) })
	printer("print", 1, func(q *Query, a []lang.Term) string { return q.show(a[0], writeq) })
	printer("write_canonical", 1, func(q *Query, a []lang.Term) string { return q.variantKey(a[0]) })
	printer("write_term", 2, func(q *Query, a []lang.Term) string { return q.show(a[0], q.writeOptions(a[1])) })
	printer("put_char", 1, func(_ *Query, a []lang.Term) string { return string(characterOf(a[0])) })
	printer("tab", 1, func(q *Query, a []lang.Term) string { return q.repeated(' ', integerOf(q.evaluate(a[0]))) })
	printer("portray_clause", 1, func(q *Query, a []lang.Term) string {
		q.check(a[0])
		return portray(a[0], q.m.Ops)
	})
	t.add("format", 1, func(q *Query, a []lang.Term) bool { return q.format(currentOutput, a[0], lang.Nil) })
	t.add("format", 2, func(q *Query, a []lang.Term) bool { return q.format(currentOutput, a[0], a[1]) })
	t.add("format", 3, func(q *Query, a []lang.Term) bool { return q.format(a[0], a[1], a[2]) })
	t.add("with_output_to", 2, func(q *Query, a []lang.Term) bool {
		text, ok := q.captured(a[1])
		return ok && q.emit(a[0], text)
	})
	t.add("message_to_string", 2, func(q *Query, a []lang.Term) bool {
		return q.unify(a[1], lang.String(describe(q.resolve(a[0]))))
	})
}

func (q *Query) show(t lang.Term, style lang.Style) string {
	q.check(t)
	style.Ops = q.m.Ops
	return style.Format(t)
}

func (g *guard) repeated(r rune, n int) string {
	g.reserve(max(n, 0), len(string(r)))
	return strings.Repeat(string(r), max(n, 0))
}

// writeOptions reads the options of write_term/2. As in SWI-Prolog, it passes over those it does not know.
func (q *Query) writeOptions(options lang.Term) (style lang.Style) {
	for _, option := range q.listOf(options) {
		name, args := callable(option)
		if len(args) != 1 {
			throw(domainError("write_option", option))
		}
		value := lang.Deref(args[0])
		switch on := value == lang.Atom("true"); name {
		case "quoted":
			style.Quoted = on
		case "ignore_ops":
			style.IgnoreOps = on
		case "numbervars":
			style.NumberVars = on
		case "spacing":
			style.Spaced = value == lang.Atom("next_argument")
		case "priority":
			style.Priority = naturalOf(value)
		case "variable_names":
			style.Names = map[*lang.Var]string{}
			for _, binding := range q.listOf(value) {
				if pair, ok := lang.Match(binding, "=", 2); ok && isVar(lang.Deref(pair[1])) {
					style.Names[lang.Deref(pair[1]).(*lang.Var)] = atomicText(pair[0])
				}
			}
		}
	}
	return style
}

// emit sends text to a stream, or unifies it with the argument of atom/1, string/1, codes/1 or chars/1.
func (q *Query) emit(sink lang.Term, text string) bool {
	var err error
	switch sink {
	case currentOutput, userOutput:
		q.m.column = columnAfter(q.m.column, text)
		_, err = io.WriteString(q.m.Out, text)
	case userError:
		_, err = io.WriteString(q.m.Err, text)
	default:
		name, args := callable(sink)
		form := map[lang.Atom]textForm{"atom": asAtom, "string": asString, "codes": asCodes, "chars": asChars}[name]
		if form == nil || len(args) != 1 {
			throw(domainError("stream", sink).saying("%s is not a stream; there are user_output and user_error", brief(sink)))
		}
		return q.unify(args[0], form(&q.guard, text))
	}
	if err != nil {
		throw(err)
	}
	q.reserve(len(text), 1)
	return true
}

func columnAfter(column int, text string) int {
	if i := strings.LastIndexByte(text, '\n'); i >= 0 {
		column, text = 0, text[i+1:]
	}
	return column + lang.Width(text)
}

// captured runs a goal once, and returns what it wrote.
func (q *Query) captured(goal lang.Term) (string, bool) {
	var text strings.Builder
	m, out, column := q.m, q.m.Out, q.m.column
	defer func() { m.Out, m.column = out, column }()
	m.Out, m.column = &text, 0
	ok := q.once(goal)
	return text.String(), ok
}
