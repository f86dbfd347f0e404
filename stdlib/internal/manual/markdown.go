// Package manual reads the reference and the tutorial out of their Markdown pages, and sets them as plain
// text for a terminal.
//
//	markdown    the few kinds of block that the pages use, and how each is printed
//	reference   sections and entries; finding and searching them
//	lesson      lessons and their steps
package manual

import (
	"strings"

	"tornado/stdlib/internal/report"
)

type blockKind uint8

const (
	paragraph blockKind = iota
	heading             // tag is its hashes
	bullet
	indented
	fenced // tag is what follows the opening fence
)

type block struct {
	kind  blockKind
	tag   string
	lines []string
}

// A Text is a run of paragraphs, lists and examples.
type Text []block

// parse cuts a page into blocks, and leaves out its comments.
func parse(page string) (text Text) {
	var open, inFence bool // whether the last block can take more lines
	for line := range strings.Lines(page) {
		line = strings.TrimRight(line, "\r\n")
		begin := func(kind blockKind, tag string, lines ...string) {
			text, open = append(text, block{kind, tag, lines}), true
		}
		switch tag, isFence := strings.CutPrefix(line, "```"); {
		case isFence && !inFence:
			begin(fenced, tag)
			inFence = true
		case isFence:
			open, inFence = false, false
		case inFence:
			text.extend(line)
		case line == "" || strings.HasPrefix(line, "<!--"):
			open = false
		case line[0] == '#':
			hashes, title, _ := strings.Cut(line, " ")
			begin(heading, hashes, title)
			open = false
		case strings.HasPrefix(line, "- "):
			begin(bullet, "", line[2:])
		case open:
			text.extend(strings.TrimSpace(line))
		case strings.HasPrefix(line, "    "):
			begin(indented, "", line[4:])
		default:
			begin(paragraph, "", line)
		}
	}
	return text
}

func (t Text) extend(line string) {
	last := &t[len(t)-1]
	last.lines = append(last.lines, line)
}

type part struct {
	title string
	body  Text
}

// split returns what comes before the first heading of a level, and what each such heading leads.
func (t Text) split(hashes string) (before Text, parts []part) {
	into := &before
	for _, b := range t {
		if b.kind == heading && b.tag == hashes {
			parts = append(parts, part{title: b.lines[0]})
			into = &parts[len(parts)-1].body
		} else {
			*into = append(*into, b)
		}
	}
	return before, parts
}

func (b block) prose() string { return strings.ReplaceAll(strings.Join(b.lines, " "), "`", "") }

// Format sets the text to a width. Examples are indented, and never broken.
func (t Text) Format(width int) string {
	var out strings.Builder
	for i, b := range t {
		if i > 0 && (b.kind != bullet || t[i-1].kind != bullet) {
			out.WriteByte('\n')
		}
		switch b.kind {
		case bullet:
			out.WriteString(report.Fill(b.prose(), "  - ", width))
		case indented, fenced:
			for _, line := range b.lines {
				out.WriteString(strings.TrimRight("    "+line, " ") + "\n")
			}
		default:
			out.WriteString(report.Fill(b.prose(), "", width))
		}
	}
	return out.String()
}
