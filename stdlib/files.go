package stdlib

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"tornado/examples"
	"tornado/kb"
	"tornado/kb/owlfile"
	"tornado/lang"
	"tornado/lang/prolog"
	"tornado/stdlib/internal/report"
)

func (s *Session) defineFiles() {
	loader := func(name lang.Atom, arity int, again bool) {
		s.command(name, arity, func(c *prolog.Call, args []lang.Term) error { return s.consult(c.Context(), args[0], again) })
	}
	loader("consult", 1, true)
	loader("load_kb", 1, true)
	loader("load_owl_kb", 1, true)
	loader("ensure_loaded", 1, false)
	loader("use_module", 1, false)
	loader("use_module", 2, false)
	s.command(lang.Cons, 2, func(c *prolog.Call, args []lang.Term) error {
		return s.consult(c.Context(), lang.NewCompound(lang.Cons, args...), true)
	})
	s.command("module", 2, func(*prolog.Call, []lang.Term) error { return nil })
	s.command("owl_rdf", 1, s.loadString)
	s.command("load_owl_kb_from_string", 1, s.loadString)
	s.predicate("entails_file", 1, s.entailsFile)
	s.command("save_kb", 1, s.save)
}

// An origin is a file that has been found.
type origin struct {
	path    string // as messages give it
	source  string // the name under which the knowledge base and the machine know it
	builtIn bool
}

func (o origin) open() (owlfile.Text, error) {
	if !o.builtIn {
		return owlfile.Open(o.path)
	}
	data, err := examples.Files.ReadFile(path.Base(o.path))
	if err != nil {
		return owlfile.Text{}, err
	}
	return owlfile.Decode(o.path, data)
}

// providedLibraries are those that programs for TRILL ask for, and whose predicates are always there.
var providedLibraries = []string{"aggregate", "apply", "between", "lists", "pairs", "solution_sequences", "tornado", "trill", "trillp"}

func isProvided(file lang.Term) bool {
	args, ok := lang.Match(file, "library", 1)
	if !ok {
		return false
	}
	name, _ := lang.Text(args[0])
	return slices.Contains(providedLibraries, name)
}

// locate finds the file that a term names.
func (s *Session) locate(file lang.Term) (origin, error) {
	if args, ok := lang.Match(file, "library", 1); ok {
		return s.locateExample(args[0])
	}
	name, err := s.filePath(file)
	if err != nil {
		return origin{}, err
	}
	for _, candidate := range []string{name, name + ".pl"} {
		if info, err := os.Stat(candidate); err == nil && !info.IsDir() {
			return origin{path: candidate, source: owlfile.SourceName(candidate)}, nil
		}
	}
	message := fmt.Sprintf("%s is a folder, not a file", name)
	switch _, err := os.Stat(name); {
	case errors.Is(err, fs.ErrNotExist):
		message = fmt.Sprintf("there is no file %s%s", name, nearFiles(name))
	case err != nil:
		return origin{}, err
	}
	return origin{}, noSuchFile(message, file)
}

func noSuchFile(message string, file lang.Term) error {
	return isoError(fmt.Errorf("%s%.0w", message, fs.ErrNotExist), "existence_error", lang.Atom("source_sink"), file)
}

// nearFiles suggests the neighbours of a missing file that differ from it in spelling or extension.
func nearFiles(missing string) string {
	folder, base := filepath.Split(missing)
	entries, _ := os.ReadDir(filepath.Join(folder, "."))
	var names, near []string
	for _, entry := range entries {
		if names = append(names, entry.Name()); strings.HasPrefix(entry.Name(), base+".") {
			near = append(near, entry.Name())
		}
	}
	if near == nil {
		near = lang.Suggest(base, slices.Values(names))
	}
	for i := range near {
		near[i] = folder + near[i]
	}
	return perhaps(near)
}

func (s *Session) locateExample(library lang.Term) (origin, error) {
	text, err := s.pathText(library)
	if err != nil {
		return origin{}, err
	}
	name, names := strings.TrimSuffix(text, ".pl"), exampleNames()
	if slices.Contains(names, name) {
		return origin{path: name + ".pl", source: "library(" + name + ")", builtIn: true}, nil
	}
	hint := suggestion("examples/"+path.Base(name), names)
	if slices.Contains(names, "examples/"+name) {
		hint = "; perhaps examples/" + name
	} else if hint == "" {
		hint = "; help(examples) lists those that are built in"
	}
	return origin{}, noSuchFile(fmt.Sprintf("there is no library(%s)%s", text, hint), lang.NewCompound("library", library))
}

func exampleNames() []string {
	names, _ := fs.Glob(examples.Files, "*.pl")
	for i, name := range names {
		names[i] = "examples/" + strings.TrimSuffix(name, ".pl")
	}
	return names
}

// pathText reads a name, or names joined by slashes.
func (s *Session) pathText(t lang.Term) (string, error) {
	args, ok := lang.Match(t, "/", 2)
	if !ok {
		return s.text(t, "a file name in quotes")
	}
	folder, err := s.pathText(args[0])
	if err != nil {
		return "", err
	}
	name, err := s.pathText(args[1])
	return folder + "/" + name, err
}

// filePath reads a file name. Within a file, one that is relative starts from that file's folder.
func (s *Session) filePath(t lang.Term) (string, error) {
	name, err := s.pathText(t)
	if err != nil {
		return "", err
	}
	if strings.HasPrefix(name, "http://") || strings.HasPrefix(name, "https://") {
		return "", noSuchFile(name+" is a web address, and nothing is downloaded; save the file and give its path", t)
	}
	if name = expandHome(name); len(s.loading) > 0 && !filepath.IsAbs(name) {
		name = filepath.Join(filepath.Dir(s.loading[len(s.loading)-1].path), name)
	}
	return name, nil
}

func expandHome(name string) string {
	if rest, ok := strings.CutPrefix(name, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	return name
}

func (s *Session) fileOptions() owlfile.Options { return owlfile.Options{Strict: s.options.Strict} }

// loadString adds an ontology that a goal gives as text.
func (s *Session) loadString(c *prolog.Call, args []lang.Term) error {
	content, err := s.text(args[0], "the text of an ontology")
	if err != nil {
		return err
	}
	ontology, err := s.readEmbedded(c.Context(), content, lang.Place{File: "text", Line: 1, Column: 1})
	if err != nil {
		return err
	}
	s.kb.NewScope().Embed(ontology.Document)
	first := kb.ID(s.kb.Len())
	loaded, err := ontology.AddTo(c.Context(), s.kb, s.source())
	if err != nil {
		return err
	}
	for id := first; int(id) < s.kb.Len(); id++ {
		s.touch(id, nil)
	}
	s.loads++
	s.credit(loaded)
	s.notifyAll(loaded.Warnings)
	s.acknowledge("added %s", report.Count(loaded.Added, "axiom"))
	return nil
}

// entailsFile reads a file into a knowledge base of its own, and asks for all its logical axioms at once.
func (s *Session) entailsFile(c *prolog.Call, args []lang.Term) (bool, error) {
	o, err := s.locate(args[0])
	if err != nil {
		return false, err
	}
	axioms, err := s.readAxioms(c.Context(), o)
	if err != nil {
		return false, err
	}
	if len(axioms) == 0 {
		s.warn("%s has no logical axioms, so it follows from anything", o.path)
	}
	entailed, err := s.reasoner.EntailsAll(c.Context(), axioms)
	s.warnOfCaveats()
	if entailed && len(axioms) > 0 {
		s.warnOfConflict(c.Context())
	}
	return entailed, err
}

func (s *Session) save(c *prolog.Call, args []lang.Term) error {
	name, err := s.filePath(args[0])
	if err == nil {
		defer s.watch.retitle(s.watch.retitle("saving " + filepath.Base(name)))
		err = owlfile.Save(c.Context(), s.kb, name)
	}
	if err != nil {
		return err
	}
	s.unsaved = journal{}
	s.acknowledge("saved %s to %s", report.Count(s.kb.Counts().Logical, "axiom"), name)
	return nil
}
