package prolog

import (
	"bytes"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"tornado/lang"
)

// A formatter runs one call of format/2.
type formatter struct {
	*Query
	template string      // what is left of it
	values   []lang.Term // those not yet used
	text     []byte
	margin   int    // the column at which text starts
	stop     int    // the offset in text of the latest column stop
	fills    []fill // since that stop
}

// A fill is a place where ~t lets a column be padded.
type fill struct {
	offset int
	with   rune
}

const noArgument = -1

func (q *Query) format(sink, template, arguments lang.Term) bool {
	f := formatter{Query: q, template: q.textOf(template)}
	if sink == currentOutput || sink == userOutput {
		f.margin = q.m.column
	}
	var isList bool
	if f.values, isList = lang.Slice(arguments); !isList {
		f.values = []lang.Term{arguments}
	}
	for {
		plain, rest, found := strings.Cut(f.template, "~")
		f.put(plain)
		if f.template = rest; !found {
			break
		}
		n := f.argument()
		f.directive(f.take(), n)
	}
	if len(f.values) > 0 {
		formatError("too many arguments")
	}
	return q.emit(sink, string(f.text))
}

func formatError(message string) { throw(isoError("format", lang.Atom(message))) }

func (f *formatter) put(text string) {
	f.reserve(len(f.text)+len(text), 1)
	if i := strings.LastIndexByte(text, '\n'); i >= 0 {
		f.stop, f.fills = len(f.text)+i+1, nil
	}
	f.text = append(f.text, text...)
}

func (f *formatter) take() rune {
	r, size := utf8.DecodeRuneInString(f.template)
	if size == 0 {
		formatError("the template ends in the middle of a directive")
	}
	f.template = f.template[size:]
	return r
}

func (f *formatter) value() lang.Term {
	if len(f.values) == 0 {
		formatError("not enough arguments")
	}
	t := f.values[0]
	f.values = f.values[1:]
	return t
}

// argument reads what stands between the tilde and the letter.
func (f *formatter) argument() int {
	switch {
	case strings.HasPrefix(f.template, "*"):
		f.take()
		return naturalOf(f.value())
	case strings.HasPrefix(f.template, "`"):
		f.take()
		return int(f.take())
	}
	rest := strings.TrimLeft(f.template, "0123456789")
	digits := f.template[:len(f.template)-len(rest)]
	if f.template = rest; digits == "" {
		return noArgument
	}
	n, _ := strconv.Atoi(digits) // too large a number is clamped, and then refused by whatever uses it
	return n
}

func (f *formatter) directive(letter rune, n int) {
	or := func(usual int) int {
		if n == noArgument {
			return usual
		}
		return n
	}
	switch letter {
	case 'w':
		f.put(f.show(f.value(), write))
	case 'p', 'q':
		f.put(f.show(f.value(), writeq))
	case 'k':
		f.put(f.show(f.value(), writeCanonical))
	case 'a':
		f.put(atomicText(f.value()))
	case 's':
		f.put(f.textOf(f.value()))
	case 'c':
		f.put(f.repeated(characterOf(f.value()), or(1)))
	case 'd', 'D':
		f.put(f.decimal(toBig(f.evaluate(f.value())), or(0), letter == 'D'))
	case 'f', 'e', 'g':
		f.put(f.float(f.evaluate(f.value()), letter, or(6)))
	case 'r', 'R':
		if n < 2 || n > 36 {
			formatError("~r needs a radix from 2 to 36, as in ~16r")
		}
		digits := toBig(f.evaluate(f.value())).Text(n)
		if letter == 'R' {
			digits = strings.ToUpper(digits)
		}
		f.put(digits)
	case 'n':
		f.put(f.repeated('\n', or(1)))
	case 'N':
		if f.column(len(f.text)) > 0 {
			f.put("\n")
		}
	case '~':
		f.put("~")
	case 'i':
		f.value()
	case '@':
		text, _ := f.captured(f.value())
		f.put(text)
	case 't':
		f.fills = append(f.fills, fill{len(f.text), characterOf(lang.Int(or(' ')))})
	case '|':
		f.padTo(or(0))
	case '+':
		f.padTo(f.column(f.stop) + min(or(8), math.MaxInt32))
	default:
		formatError("unknown directive ~" + string(letter))
	}
}

func (f *formatter) column(offset int) int {
	if start := bytes.LastIndexByte(f.text[:offset], '\n'); start >= 0 {
		return lang.Width(string(f.text[start+1 : offset]))
	}
	return f.margin + lang.Width(string(f.text[:offset]))
}

// padTo shares the room up to a column among the fills, or puts it at the end if there are none.
func (f *formatter) padTo(column int) {
	room := max(column-f.column(len(f.text)), 0)
	if f.fills == nil {
		f.fills = []fill{{len(f.text), ' '}}
	}
	each, odd := room/len(f.fills), room%len(f.fills)
	for i := len(f.fills) - 1; i >= 0; i-- {
		at := f.fills[i]
		rest := string(f.text[at.offset:])
		f.text = append(append(f.text[:at.offset], f.repeated(at.with, each+odd)...), rest...)
		odd = 0
	}
	f.stop, f.fills = len(f.text), nil
}

// decimal writes an integer with a point before its last few digits, and perhaps with commas.
func (f *formatter) decimal(n *big.Int, places int, grouped bool) string {
	digits, negative := strings.CutPrefix(n.String(), "-")
	f.reserve(places, 1)
	digits = f.repeated('0', places+1-len(digits)) + digits
	whole := len(digits) - places
	var text strings.Builder
	if negative {
		text.WriteByte('-')
	}
	for i := range len(digits) {
		if i == whole {
			text.WriteByte('.')
		} else if grouped && 0 < i && i < whole && (whole-i)%3 == 0 {
			text.WriteByte(',')
		}
		text.WriteByte(digits[i])
	}
	return text.String()
}

func (f *formatter) float(x number, letter rune, digits int) string {
	const most = 10_000
	if digits > most {
		formatError(fmt.Sprintf("more than %d digits", most))
	}
	if letter == 'f' && isInteger(x) { // exactly, however large
		return strings.TrimSuffix(x.String()+"."+strings.Repeat("0", digits), ".")
	}
	if letter == 'g' {
		return strconv.FormatFloat(toFloat(x), 'g', max(digits, 1), 64)
	}
	return strconv.FormatFloat(toFloat(x), byte(letter), digits, 64)
}
