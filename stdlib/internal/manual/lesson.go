package manual

import (
	"strings"
	"sync"

	"tornado/docs"
)

// A Lesson is a chapter of the tutorial.
type Lesson struct {
	Title   string
	Setup   string // a goal that prepares the knowledge base, or ""
	Steps   []Step
	Closing Text
}

// A Step explains something and waits for the learner to type a goal.
type Step struct {
	Text     Text
	Goal     string
	Exercise bool // the learner has to work the goal out
	Free     bool // any call of the goal's predicate will do
}

// Lessons returns the tutorial. Each example of the page is a step, and the word after "prolog" on its
// fence says of which kind: setup, exercise or any.
var Lessons = sync.OnceValue(func() (lessons []Lesson) {
	_, parts := parse(docs.Tutorial).split("##")
	for _, p := range parts {
		lesson := Lesson{Title: p.title}
		var text Text
		for _, b := range p.body {
			if b.kind != fenced {
				text = append(text, b)
				continue
			}
			goal := strings.TrimPrefix(b.lines[0], "?- ")
			if b.tag == "prolog setup" {
				lesson.Setup = goal
				continue
			}
			lesson.Steps = append(lesson.Steps, Step{text, goal, b.tag == "prolog exercise", b.tag == "prolog any"})
			text = nil
		}
		lesson.Closing = text
		lessons = append(lessons, lesson)
	}
	return lessons
})
