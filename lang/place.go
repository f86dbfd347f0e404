package lang

import "fmt"

// A Place is a position in a source text. Line and Column count from 1; zero means not known.
type Place struct {
	File         string
	Line, Column int32
}

// String gives file:line:column, leaving out what is not known.
func (p Place) String() string {
	switch {
	case p.Line == 0:
		return p.File
	case p.Column == 0:
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}
