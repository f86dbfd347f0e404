package prolog

import (
	"fmt"
	"strings"

	"tornado/lang"
)

// describe puts a thrown term into words.
func describe(ball lang.Term) string {
	args, ok := lang.Match(ball, "error", 2)
	if !ok {
		if lang.Deref(ball) == lang.Atom("time_limit_exceeded") {
			return "time limit exceeded"
		}
		return "uncaught exception " + brief(ball)
	}
	words := describeFormal(args[0])
	if words == "" {
		return "uncaught exception " + brief(ball)
	}
	context, ok := lang.Match(args[1], "context", 2)
	if !ok {
		return words
	}
	switch message := lang.Deref(context[1]).(type) {
	case lang.String:
		return string(message)
	case lang.Atom:
		words += " (" + string(message) + ")"
	}
	if parts, ok := lang.Match(context[0], "/", 2); ok {
		return fmt.Sprintf("%v/%v: %s", lang.Deref(parts[0]), lang.Deref(parts[1]), words)
	}
	return words
}

func describeFormal(formal lang.Term) string {
	name, args, _ := lang.Callable(formal)
	word := func(i int) string { return strings.ReplaceAll(lang.Style{}.Format(args[i]), "_", " ") }
	switch (Indicator{name, len(args)}) {
	case Indicator{"instantiation_error", 0}:
		return "not sufficiently instantiated: a variable is still unbound"
	case Indicator{"uninstantiation_error", 1}:
		return "expected a variable, found " + brief(args[0])
	case Indicator{"type_error", 2}, Indicator{"domain_error", 2}:
		if word(0) == "evaluable" {
			return brief(args[1]) + " is not a number or an arithmetic function"
		}
		return "expected " + expected(word(0)) + ", found " + brief(args[1])
	case Indicator{"existence_error", 2}:
		return "unknown " + strings.Replace(word(0), "procedure", "predicate", 1) + " " + brief(args[1])
	case Indicator{"permission_error", 3}:
		if word(1) == "static procedure" || word(1) == "private procedure" {
			return "cannot " + word(0) + " the built-in predicate " + brief(args[2])
		}
		return "cannot " + word(0) + " the " + word(1) + " " + brief(args[2])
	case Indicator{"evaluation_error", 1}:
		switch word(0) {
		case "zero divisor":
			return "division by zero"
		case "undefined":
			return "the result is undefined"
		}
		return word(0)
	case Indicator{"representation_error", 1}:
		return "not a possible " + word(0)
	case Indicator{"resource_error", 1}:
		return "the limit on " + word(0) + " was reached"
	case Indicator{"syntax_error", 1}:
		return "syntax error: " + word(0)
	case Indicator{"assertion_failed", 1}:
		return "assertion failed: " + brief(args[0])
	case Indicator{"system_error", 1}, Indicator{"format", 1}:
		return lang.Style{}.Format(args[0])
	}
	return ""
}

// expected turns the name of a type or domain into a noun phrase.
func expected(kind string) string {
	switch kind {
	case "callable":
		return "a goal"
	case "atomic":
		return "an atom, a number or a string"
	case "text":
		return "text"
	case "not less than zero", "nonneg":
		return "an integer that is not negative"
	case "pair":
		return "a pair Key-Value"
	case "predicate indicator":
		return "Name/Arity"
	}
	if strings.IndexAny(kind, "aeiou") == 0 {
		return "an " + kind
	}
	return "a " + kind
}

// brief writes a term for a message, in which a long one would bury the point.
func brief(t lang.Term) string {
	const most = 200
	text := lang.Style{Quoted: true, NumberVars: true}.Format(t)
	for i := range text {
		if i > most {
			return text[:i] + "..."
		}
	}
	return text
}
