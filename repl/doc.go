// Package repl is the command tornado-repl: its flags, its prompt, and the way it shows answers.
// It drives a [stdlib.Session] and knows no logic.
//
// An entry is one clause of input, from a flag, a pipe or the prompt. A reporter shows what comes of
// it, as text or as JSON, on a console. The state folder holds what outlasts a run.
//
//	main.go, flags.go, version.go     the command line
//	shell.go, entries.go              running entries, and finding where they end
//	interrupt.go                      stopping them
//	console.go                        the two streams and the progress line
//	report.go, text.go, json.go       answers and messages
//	bindings.go, palette.go           laying out and colouring terms
//	prompt.go, editor.go              the prompt, on readline
//	keyboard.go, suspend_*.go         keys
//	paste.go, complete.go             pasting, and Tab
//	state.go, history.go, unsaved.go  the state folder
//
// Below it, internal/heap tunes memory, and transcripts replays the manual as tests.
package repl
