package rdfowl

import (
	"slices"

	"tornado/kb"
	"tornado/kb/internal/rdf"
)

// Header returns the IRI, the version and the imports of a graph, so that those can be read before it is mapped.
func Header(g *rdf.Graph) *kb.Document {
	d, _ := header(g)
	return d
}

// header also returns the node of the ontology: the first that is not merely pointed to, as an imported one is.
func header(g *rdf.Graph) (d *kb.Document, ontology rdf.Term) {
	d = &kb.Document{}
	var ontologies []rdf.Term
	imported, pointedTo, versions := map[rdf.Term]bool{}, map[rdf.Term]bool{}, map[rdf.Term]rdf.Term{}
	for _, t := range g.Triples {
		switch {
		case t.P == rdf.Type && t.O == rdf.Ontology:
			ontologies = append(ontologies, t.S)
		case t.P == rdf.VersionIRI && versions[t.S] == 0 && g.Kind(t.O) != rdf.Blank:
			versions[t.S] = t.O
		case t.P == rdf.Imports && g.Kind(t.O) != rdf.Blank && !imported[t.O]:
			imported[t.O], pointedTo[t.O] = true, true
			d.Imports = append(d.Imports, kb.Import{IRI: nameOf(g, t.O), Place: g.Place(t)})
		case isOntologyProperty(g.Text(t.P)):
			pointedTo[t.O] = true
		}
	}
	if len(ontologies) == 0 {
		return d, 0
	}
	ontology = ontologies[max(0, slices.IndexFunc(ontologies, func(o rdf.Term) bool { return !pointedTo[o] }))]
	if g.Kind(ontology) == rdf.IRI {
		d.IRI = nameOf(g, ontology)
	}
	d.Version = nameOf(g, versions[ontology])
	return d, ontology
}

func isOntologyProperty(iri string) bool {
	return iri == kb.OWL+"priorVersion" || iri == kb.OWL+"backwardCompatibleWith" || iri == kb.OWL+"incompatibleWith"
}

// userPrefixes leaves out those that only shorten the syntax and that bare names would take.
func userPrefixes(g *rdf.Graph) []kb.Prefix {
	return slices.DeleteFunc(slices.Clone(g.Prefixes), func(p kb.Prefix) bool {
		return p.IRI == rdf.AliasSpace || p.Name == "" && rdf.IsReserved(string(p.IRI))
	})
}
