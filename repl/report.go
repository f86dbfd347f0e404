package repl

import (
	"errors"
	"io"

	"tornado/lang"
	"tornado/stdlib"
)

// A reporter shows what comes of entries. As a writer it takes what goals print.
type reporter interface {
	io.Writer
	// begin starts a query. One from a file is echoed, since the user has not just typed it.
	begin(query string, echo bool)
	// answer shows an answer. If it has More, another answer, exhausted, abandoned or fault follows.
	answer(stdlib.Answer)
	// exhausted says that there is no further answer, after so many.
	exhausted(answers int)
	// requested and abandoned show whether the user at the prompt asked for another answer.
	requested()
	abandoned()
	fault(error)
	notify(lang.Diagnostic)
	// end follows each entry, goal and file.
	end()
}

func newReporter(c *console, o options, session func() *stdlib.Session) reporter {
	if o.json {
		return &jsonReporter{console: c, session: session}
	}
	return &textReporter{console: c, session: session}
}

// diagnosticsOf gives any error as one or more diagnostics.
func diagnosticsOf(err error) lang.Diagnostics {
	if all, ok := errors.AsType[lang.Diagnostics](err); ok {
		return all
	}
	if one, ok := errors.AsType[lang.Diagnostic](err); ok {
		return lang.Diagnostics{one}
	}
	return lang.Diagnostics{{Message: err.Error()}}
}
