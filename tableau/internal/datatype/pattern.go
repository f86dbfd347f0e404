package datatype

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A regexp is a pattern as it was parsed.
type regexp struct {
	op       regexpOp
	set      int32 // for oneChar: an index into the parser's sets
	operands []*regexp
	min, max int // for repetition; max is -1 for no bound
}

type regexpOp uint8

const (
	oneChar regexpOp = iota
	sequence
	choice
	repetition
)

const maxPatternDepth = 1000

// A patternParser reads the regular expressions of XML Schema. They match whole
// strings, so ^ and $ are ordinary characters.
type patternParser struct {
	rest      string
	depth     int
	spellings numbering[string] // of the sets, so that a repeated one is split only once
	sets      []chars
	work      effort
	err       error // the first; it also empties rest
}

func (p *patternParser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
	p.rest = ""
}

func (p *patternParser) take(prefix string) (ok bool) {
	p.rest, ok = strings.CutPrefix(p.rest, prefix)
	return ok
}

func (p *patternParser) expect(closer string) {
	if !p.take(closer) {
		p.fail("%s is missing", closer)
	}
}

func (p *patternParser) char() rune {
	r, size := utf8.DecodeRuneInString(p.rest)
	if p.rest = p.rest[size:]; size == 0 {
		p.fail("it ends too soon")
	}
	return r
}

func (p *patternParser) nest(by int) {
	if p.depth += by; p.depth > maxPatternDepth {
		p.fail("it is nested more than %d deep", maxPatternDepth)
	}
}

// choice = { piece } { "|" { piece } }
func (p *patternParser) choice() *regexp {
	p.nest(1)
	defer p.nest(-1)
	all := &regexp{op: choice}
	for more := true; more; more = p.take("|") {
		branch := &regexp{op: sequence}
		for p.rest != "" && p.rest[0] != '|' && p.rest[0] != ')' {
			branch.operands = append(branch.operands, p.piece())
		}
		all.operands = append(all.operands, branch)
	}
	return all
}

// piece = atom [ "?" | "*" | "+" | "{" count [ "," [ count ] ] "}" ]
func (p *patternParser) piece() *regexp {
	r := &regexp{op: repetition, operands: []*regexp{p.atom()}, max: -1}
	switch {
	case p.take("?"):
		r.max = 1
	case p.take("*"):
	case p.take("+"):
		r.min = 1
	case p.take("{"):
		if r.min = p.count(); !p.take(",") {
			r.max = r.min
		} else if !strings.HasPrefix(p.rest, "}") {
			if r.max = p.count(); r.max < r.min {
				p.fail("{%d,%d} runs backwards", r.min, r.max)
			}
		}
		p.expect("}")
	default:
		return r.operands[0]
	}
	return r
}

func (p *patternParser) count() int {
	digits := p.rest[:len(p.rest)-len(strings.TrimLeft(p.rest, "0123456789"))]
	if p.take(digits); digits == "" {
		p.fail("a number is missing between { and }")
	}
	n, _ := strconv.Atoi(digits) // one that overflows is as hopeless as the largest
	return n
}

// atom = "(" choice ")" | class | escape | "." | character
func (p *patternParser) atom() *regexp {
	start := p.rest
	var set chars
	switch r := p.char(); r {
	case '(':
		group := p.choice()
		p.expect(")")
		return group
	case '[':
		set = p.class()
	case '\\':
		set, _ = p.escape()
	case '.':
		set = chars{{'\n', '\n'}, {'\r', '\r'}}.not()
	case '?', '*', '+', '{':
		p.fail("%c has nothing to repeat", r)
	case ']', '}':
		p.fail(`%c must be written \%[1]c`, r)
	default:
		set = chars{{r, r}}
	}
	p.work.spend(stateEffort)
	index := p.spellings.number(start[:len(start)-len(p.rest)])
	if int(index) == len(p.sets) {
		p.sets = append(p.sets, set)
	}
	return &regexp{op: oneChar, set: index}
}

// class = "[" [ "^" ] member { member } [ "-" class ] "]", after the first bracket
func (p *patternParser) class() chars {
	p.nest(1)
	defer p.nest(-1)
	negated := p.take("^")
	set := p.member()
	for p.rest != "" && p.rest[0] != ']' && !strings.HasPrefix(p.rest, "-[") {
		set = append(set, p.member()...)
	}
	if set = union(set); negated {
		set = set.not()
	}
	if p.take("-[") {
		set = set.minus(p.class())
	}
	p.expect("]")
	return set
}

// member = single [ "-" single ] | escape
func (p *patternParser) member() chars {
	from, single := p.single()
	if !single || strings.HasPrefix(p.rest, "-]") || strings.HasPrefix(p.rest, "-[") ||
		strings.HasPrefix(p.rest, "--[") || !p.take("-") {
		return union(from) // a copy, which the caller may extend
	}
	to, single := p.single()
	if !single || to[0].lo < from[0].lo {
		p.fail("the range from %q has no proper end", from[0].lo)
		return nil
	}
	return chars{{from[0].lo, to[0].lo}}
}

func (p *patternParser) single() (set chars, single bool) {
	r := p.char()
	switch r {
	case '\\':
		return p.escape()
	case '[', ']':
		p.fail(`in a class, %c must be written \%[1]c`, r)
	}
	return chars{{r, r}}, true
}

// escape reads what follows a backslash, and reports whether that is one character.
func (p *patternParser) escape() (set chars, single bool) {
	r := p.char()
	if i := strings.IndexRune(`nrt\|.?*+(){}-[]^`, r); i >= 0 {
		if i < 3 {
			r = rune("\n\r\t"[i])
		}
		return chars{{r, r}}, true
	}
	set, known := shorthand(r)
	if r == 'p' || r == 'P' {
		p.expect("{")
		name, _, _ := strings.Cut(p.rest, "}")
		p.take(name)
		p.expect("}")
		if set, known = property(name); !known {
			p.fail("%.40q is not a known Unicode category or block", name)
		} else if r == 'P' {
			set = set.not()
		}
	}
	if !known {
		p.fail(`\%c is not an escape of XML Schema`, r)
	}
	p.work.spend(lookupEffort * len(set))
	return set, false
}
