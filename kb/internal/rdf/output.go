package rdf

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
)

// An Output saves a writer from checking each step: Finish reports the first thing that went wrong.
type Output struct {
	out *bufio.Writer
	err error
}

// NewOutput returns an Output to w.
func NewOutput(w io.Writer) Output { return Output{out: bufio.NewWriter(w)} }

// Print writes texts one after another.
func (o *Output) Print(parts ...string) {
	for _, part := range parts {
		o.out.WriteString(part)
	}
}

// Fail notes something that the syntax cannot hold.
func (o *Output) Fail(format, culprit string) {
	if o.err == nil {
		o.err = fmt.Errorf(format, culprit)
	}
}

// Finish flushes the output.
func (o *Output) Finish() error { return cmp.Or(o.err, o.out.Flush()) }
