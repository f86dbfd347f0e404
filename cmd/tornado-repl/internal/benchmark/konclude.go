package main

import (
	"encoding/xml"
	"fmt"
	"hash/crc32"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const galen = "http://ex.test/galen#"

// What Konclude 0.7.0 finds. The rows hold it to these answers too.
const (
	lubmStudents      = 7790
	galenSubsumptions = 28007
	galenChecksum     = 31336788
)

func (b *bench) koncludeTables() []*table {
	return []*table{{name: "classical", peer: "Konclude", rows: []*row{
		{name: "GALEN subsumption", trials: b.subsumption, target: target{speedup: 1, cpu: true}},
		{name: "GALEN hierarchy", trials: b.hierarchy, target: target{speedup: 0.5, cpu: true}},
		{name: "LUBM-1 instances", trials: b.instances, target: target{speedup: 1, cpu: true, smaller: true}},
	}}}
}

// askKonclude returns a trial that runs a task, and reads the file that it writes.
func (b *bench) askKonclude(task []string, read func(result []byte) ([]answer, error), want ...float64) *trial {
	if b.konclude == "" {
		return nil
	}
	file := filepath.Join(b.scratch, "konclude.out")
	// With one worker Konclude can hang.
	command := append(append([]string{b.konclude}, task...), "-w", "2", "-o", file)
	return &trial{command, want, func(string) ([]answer, error) {
		result, err := os.ReadFile(file)
		if err != nil {
			return nil, err
		}
		defer os.Remove(file) // so that the next run cannot pass on this one's work
		return read(result)
	}}
}

func (b *bench) subsumption() (ours, peer *trial, err error) {
	file, class := b.input(ontologies, "galen.owx"), galen+"LymphocyteCountProcedure"
	peer = b.askKonclude([]string{"satisfiability", "-i", file, "-x", class}, func(result []byte) ([]answer, error) {
		return []answer{{value: float64(strings.Count(string(result), "true"))}}, nil
	}, 1)
	return ask(b.shell, []string{file}, holds("sub_class('"+class+"','"+galen+"Behaviour')")), peer, nil
}

// owlXML holds the axioms that Konclude writes.
type owlXML struct {
	SubClassOf, EquivalentClasses, ClassAssertion []struct {
		Class []struct {
			IRI string `xml:",attr"`
		}
	}
}

func (b *bench) instances() (ours, peer *trial, err error) {
	const class = university + "Student"
	ours = ask(b.shell, b.lubm(), question{"findall(X,instanceOf('" + class + "',X),L),length(L,A)", lubmStudents})
	if b.konclude == "" {
		return ours, nil, nil
	}
	// Konclude takes one file, and is spared the unzipping and the mapping from RDF.
	merged := filepath.Join(b.scratch, "lubm-1.ofn")
	save := "save_kb('" + strings.ReplaceAll(filepath.ToSlash(merged), "'", "''") + "')"
	if said, err := exec.Command(b.shell, append(b.lubm(), "-g", save)...).CombinedOutput(); err != nil {
		return nil, nil, fmt.Errorf("converting LUBM-1: %w\n%s", err, said)
	}
	return ours, b.askKonclude([]string{"realization", "-i", merged}, func(result []byte) ([]answer, error) {
		var doc owlXML
		err := xml.Unmarshal(result, &doc)
		count := 0.0
		for _, assertion := range doc.ClassAssertion {
			if len(assertion.Class) == 1 && assertion.Class[0].IRI == class {
				count++
			}
		}
		return []answer{{value: count}}, err
	}, lubmStudents), nil
}

func (b *bench) hierarchy() (ours, peer *trial, err error) {
	file := b.input(ontologies, "galen.owx")
	ours = &trial{[]string{b.shell, "-g", "hierarchy", file}, []float64{galenSubsumptions, galenChecksum}, readTree}
	return ours, b.askKonclude([]string{"classification", "-i", file}, readClassification, ours.want...), nil
}

// A taxonomy gives the direct superclasses and equivalents of each class, by local name.
type taxonomy map[string][]string

func (t taxonomy) equate(classes []string) {
	for _, c := range classes {
		t[c] = append(t[c], classes...)
	}
}

// digest returns the number of subsumptions between different classes other than Thing,
// and a checksum of them.
func (t taxonomy) digest() []answer {
	count, checksum := 0, uint32(0)
	for class := range t {
		seen := map[string]bool{class: true, "Thing": true}
		for queue := []string{class}; len(queue) > 0; queue = queue[1:] {
			for _, super := range t[queue[0]] {
				if !seen[super] {
					seen[super], queue = true, append(queue, super)
					count, checksum = count+1, checksum+crc32.ChecksumIEEE([]byte(class+" "+super))
				}
			}
		}
	}
	return []answer{{value: float64(count)}, {value: float64(checksum >> 4)}} // small enough to be compared exactly
}

func localName(name string) string {
	return strings.Trim(name[strings.LastIndexAny(name, "#:")+1:], "'")
}

func readClassification(result []byte) ([]answer, error) {
	var doc owlXML
	err := xml.Unmarshal(result, &doc)
	t := taxonomy{}
	for i, axiom := range append(doc.SubClassOf, doc.EquivalentClasses...) {
		var classes []string
		for _, c := range axiom.Class {
			classes = append(classes, localName(c.IRI))
		}
		if i >= len(doc.SubClassOf) {
			t.equate(classes)
		} else if len(classes) == 2 {
			t[classes[0]] = append(t[classes[0]], classes[1])
		}
	}
	return t.digest(), err
}

// readTree reads what hierarchy prints: equivalent classes on a line, two spaces further
// in than their parent, and perhaps a remark after two more.
func readTree(stdout string) ([]answer, error) {
	t := taxonomy{}
	var path []string
	for line := range strings.Lines(stdout) {
		text := strings.TrimLeft(line, " ")
		depth := (len(line) - len(text)) / 2
		if depth > len(path) {
			return nil, fmt.Errorf("%q has no parent", line)
		}
		text, _, _ = strings.Cut(strings.TrimSpace(text), "  ")
		classes := strings.Split(text, " = ")
		for i := range classes {
			classes[i] = localName(classes[i])
		}
		t.equate(classes)
		if path = append(path[:depth], classes[0]); depth > 0 {
			t[classes[0]] = append(t[classes[0]], path[depth-1])
		}
	}
	return t.digest(), nil
}
