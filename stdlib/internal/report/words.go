// Package report puts what the reasoner found into text for people.
//
//	words       numbers, counts, lists and paragraphs
//	phrase      names, class expressions and facts, in the manner of Manchester syntax
//	proof       explanations as numbered steps, and counter-models
//	hierarchy   the tree of classes
package report

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"tornado/lang"
)

// Number writes a probability to six digits, or to more if six would make it look like 1.
func Number(p float64) string {
	text := strconv.FormatFloat(p, 'g', 6, 64)
	if text == "1" && p != 1 {
		return strconv.FormatFloat(p, 'g', 15, 64)
	}
	return text
}

// Count writes a number of things, such as "1 axiom" or "2 probabilities".
func Count(n int, noun string) string {
	switch stem, endsInY := strings.CutSuffix(noun, "y"); {
	case n == 1:
	case endsInY:
		noun = stem + "ies"
	case strings.HasSuffix(noun, "s"):
		noun += "es"
	default:
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Join writes a list as "a, b and c".
func Join(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}

// Duration writes a time in milliseconds, or in seconds if it is long.
func Duration(d time.Duration) string {
	if d < time.Second {
		return fmt.Sprintf("%d ms", max(d.Milliseconds(), 1))
	}
	return fmt.Sprintf("%.1f s", d.Seconds())
}

// Fill breaks prose into lines. The first starts with lead, and the others are indented as far.
func Fill(prose, lead string, width int) string {
	const readable = 100 // longer lines are hard to follow, however wide the terminal
	width = min(width, readable) - 1
	var out strings.Builder
	out.WriteString(lead)
	margin := lang.Width(lead)
	column := margin
	for i, word := range strings.Fields(prose) {
		switch size := lang.Width(word); {
		case i == 0:
			column += size
		case column+1+size > width:
			out.WriteString("\n" + strings.Repeat(" ", margin))
			column = margin + size
		default:
			out.WriteByte(' ')
			column += 1 + size
		}
		out.WriteString(word)
	}
	return out.String() + "\n"
}
