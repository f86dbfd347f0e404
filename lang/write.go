package lang

import (
	"cmp"
	"strconv"
	"unicode/utf8"
)

// A Style says how to write terms. With Quoted, and without FloatDigits or NumberVars, the text reads
// back as the same term, but for the identity of its variables.
type Style struct {
	Quoted      bool            // quote atoms and strings where reading needs it
	IgnoreOps   bool            // write +(1,2) for 1+2
	NumberVars  bool            // write '$VAR'(0) as A
	Spaced      bool            // put a space after each comma
	Ops         *Ops            // nil for the standard operators
	Priority    int             // bracket operators above this: 999 suits an argument; 0 means 1200
	FloatDigits int             // round to this many significant digits; 0 means not at all
	Names       map[*Var]string // for variables; the others are written as _123
}

// MaxDepth is the deepest that a term may be nested, not counting the cells of lists. It keeps
// functions that recurse over terms, and meet a cyclic one, well inside Go's stack.
const MaxDepth = 500_000

// Format writes t on one line. A term that is cyclic, or deeper than MaxDepth, is cut short with "...".
func (s Style) Format(t Term) string {
	w := writer{Style: s}
	w.term(t, cmp.Or(s.Priority, maxPriority))
	return string(w.text)
}

type writer struct {
	Style
	text    []byte
	depth   int
	limit   int  // if not 0, stop after this many bytes
	stopped bool // the rest of the term is left out
}

// token appends text, after a space if it would otherwise join the token before it.
func (w *writer) token(text string) {
	if w.stopped {
		return
	}
	last, _ := utf8.DecodeLastRune(w.text)
	first, _ := utf8.DecodeRuneInString(text)
	if continuesName(last) && continuesName(first) || isSymbol(last) && isSymbol(first) ||
		first == '\'' && w.Quoted && (last == '\'' || isDigit(last)) {
		w.text = append(w.text, ' ')
	}
	w.text = append(w.text, text...)
	w.stopped = w.limit > 0 && len(w.text) > w.limit
}

func (w *writer) stop() {
	w.token("...")
	w.stopped = true
}

func (w *writer) comma() {
	w.token(",")
	if w.Spaced {
		w.token(" ")
	}
}

func (w *writer) atom(a Atom) {
	if w.Quoted {
		w.token(Quote(string(a)))
	} else {
		w.token(string(a))
	}
}

func (w *writer) term(t Term, priority int) {
	switch t := Deref(t).(type) {
	case Atom:
		w.atom(t)
	case Int:
		w.token(strconv.FormatInt(int64(t), 10))
	case *BigInt:
		w.token(t.String())
	case Float:
		w.token(formatFloat(float64(t), w.FloatDigits))
	case String:
		if w.Quoted {
			w.token(t.String())
		} else {
			w.token(string(t))
		}
	case *Var:
		w.token(cmp.Or(w.Names[t], "_"+strconv.FormatUint(t.serial, 10)))
	case *Compound:
		if w.depth++; w.depth > MaxDepth {
			w.stop()
		}
		if !w.stopped {
			w.compound(t, priority)
		}
		w.depth--
	}
}

func (w *writer) compound(c *Compound, priority int) {
	if c.isCons() {
		w.list(c)
	} else if name, ok := w.numberedVariable(c); ok {
		w.token(name)
	} else if c.Functor == "{}" && len(c.Args) == 1 && !w.IgnoreOps {
		w.token("{")
		w.term(c.Args[0], maxPriority)
		w.token("}")
	} else if op, f, ok := w.operator(c); !ok {
		w.functor(c.Functor)
		for i, arg := range c.Args {
			if i > 0 {
				w.comma()
			}
			w.term(arg, argumentPriority)
		}
		w.token(")")
	} else if op.Priority > priority {
		w.bracketed(c)
	} else {
		w.operation(op, f, c.Args)
	}
}

func (w *writer) functor(name Atom) {
	if w.Quoted && (name == Nil || name == "{}") {
		w.token(quoteWith('\'', string(name)))
	} else {
		w.atom(name)
	}
	w.token("(")
}

func (w *writer) list(c *Compound) {
	var loop loopFinder
	w.token("[")
	for !w.stopped {
		w.term(c.Args[0], argumentPriority)
		tail := Deref(c.Args[1])
		next, ok := tail.(*Compound)
		if !ok || !next.isCons() {
			if tail != Nil {
				w.token("|")
				w.term(tail, argumentPriority)
			}
			break
		}
		if c = next; loop.revisits(c) {
			w.token("|...")
			break
		}
		w.comma()
	}
	w.token("]")
}

func (s Style) numberedVariable(c *Compound) (name string, ok bool) {
	if !s.NumberVars || c.Functor != "$VAR" || len(c.Args) != 1 {
		return "", false
	}
	n, ok := Deref(c.Args[0]).(Int)
	if !ok || n < 0 {
		return "", false
	}
	name = string(rune('A' + n%26))
	if n >= 26 {
		name += (n / 26).String()
	}
	return name, true
}

// operator returns the operator that c is written with, if any.
func (s Style) operator(c *Compound) (op Op, f fixity, ok bool) {
	if s.IgnoreOps || len(c.Args) > 2 || c.Functor == "+" && holdsList(c) {
		return Op{}, 0, false
	}
	if f = infix; len(c.Args) == 1 {
		if op, ok = s.Ops.find(c.Functor, prefix); ok {
			return op, prefix, true
		}
		f = postfix
	}
	op, ok = s.Ops.find(c.Functor, f)
	return op, f, ok
}

// holdsList recognises +([a,b]), which in a pinpointing formula should look like the *([a,b]) beside it.
func holdsList(c *Compound) bool {
	list, ok := Deref(c.Args[0]).(*Compound)
	return len(c.Args) == 1 && ok && list.isCons()
}

func (w *writer) operation(op Op, f fixity, args []Term) {
	if f != prefix {
		w.operand(args[0], op.left())
	}
	first, _ := utf8.DecodeRuneInString(string(op.Name))
	spaced := !isSymbol(first) && op.Name != ";" || w.Spaced && op.Priority >= 650
	switch {
	case op.Name == ",":
		w.comma()
	case op.Name == "|":
		w.token("|")
	case f == infix && spaced:
		w.token(" ")
		w.atom(op.Name)
		w.token(" ")
	default:
		w.atom(op.Name)
	}
	if f == postfix {
		return
	}
	if f == prefix && (spaced || w.joinsPrefix(args[0], op)) {
		w.token(" ")
	}
	w.operand(args[len(args)-1], op.right())
}

// joinsPrefix reports whether t starts with what would read as one with the prefix operator before it:
// a bracket, which would make the operator a functor, or a digit, which would make it a sign.
func (w *writer) joinsPrefix(t Term, op Op) bool {
	for priority, steps := op.right(), 0; steps < MaxDepth; steps++ {
		switch u := Deref(t).(type) {
		case Int, *BigInt, Float:
			return op.Name == "-" || op.Name == "+"
		case Atom:
			return w.Ops.isOperator(u)
		case *Compound:
			inner, f, ok := w.operator(u)
			if !ok || inner.Priority > priority || f == prefix {
				return ok && inner.Priority > priority
			}
			t, priority = u.Args[0], inner.left()
		default:
			return false
		}
	}
	w.stop()
	return false
}

func (w *writer) operand(t Term, priority int) {
	if a, ok := Deref(t).(Atom); ok && w.Ops.isOperator(a) {
		w.bracketed(a)
	} else {
		w.term(t, priority)
	}
}

func (w *writer) bracketed(t Term) {
	w.token("(")
	w.term(t, maxPriority)
	w.token(")")
}

// FullStop ends the text of a term with a full stop, after a space if it would join the last token.
func FullStop(text string) string {
	if last, _ := utf8.DecodeLastRuneInString(text); isSymbol(last) {
		return text + " ."
	}
	return text + "."
}
