package stdlib

import (
	"fmt"
	"slices"
	"strings"

	"tornado/lang"
	"tornado/lang/prolog"
	"tornado/stdlib/internal/manual"
)

func (s *Session) defineHelp() {
	s.command("help", 0, func(*prolog.Call, []lang.Term) error { return s.print(manual.Overview) })
	s.command("help", 1, func(_ *prolog.Call, args []lang.Term) error { return s.help(args[0]) })
	s.predicate("apropos", 1, func(_ *prolog.Call, args []lang.Term) (bool, error) {
		word, err := s.text(args[0], "a word")
		if err != nil {
			return false, err
		}
		found := slices.DeleteFunc(manual.Entries(), func(e manual.Entry) bool { return !e.Mentions(word) })
		if len(found) == 0 {
			s.note("nothing in the help mentions %s", lang.Quote(word))
		}
		return len(found) > 0, s.print(manual.Index(found, s.width()))
	})
}

// help prints the entries or the section for a name, Name/Arity, or a call.
func (s *Session) help(topic lang.Term) error {
	if args, ok := lang.Match(topic, "/", 2); ok {
		topic = args[0]
	}
	name, ok := lang.Text(topic)
	if compound, isCall := topic.(*lang.Compound); isCall {
		name, ok = string(compound.Functor), true
	}
	if !ok {
		return s.badArgument("topic", topic, "the name of a predicate, constructor or topic")
	}
	var pages []string
	for _, section := range manual.Sections() {
		if section.Topic == name {
			pages = append(pages, strings.TrimPrefix(section.Intro.Format(s.width())+"\n", "\n")+manual.Index(section.Entries, s.width()))
		}
	}
	for _, entry := range manual.Entries() {
		if slices.Contains(entry.Names(), name) {
			pages = append(pages, entry.Format(s.width()))
		}
	}
	if pages == nil {
		hint := suggestion(name, helpTopics())
		if hint == "" {
			hint = fmt.Sprintf("; apropos(%s) searches the text", lang.Quote(name))
		}
		return isoError(fmt.Errorf("there is no help on %s%s", lang.Quote(name), hint), "existence_error", lang.Atom("topic"), topic)
	}
	return s.print(strings.Join(pages, "\n"))
}

func helpTopics() (topics []string) {
	for _, section := range manual.Sections() {
		topics = append(topics, section.Topic)
		for _, entry := range section.Entries {
			topics = append(topics, entry.Names()...)
		}
	}
	return topics
}
