% Every constructor once. The other zoo files say the same in their syntaxes.
kb_prefix('', 'http://example.org/zoo#').
dataProperty(age). dataProperty(years). dataProperty(name). dataProperty(weight).

0.6 :: subClassOf(cat, intersectionOf([pet, complementOf(dog)])).
annotationAssertion(rdfs:comment, subClassOf(cat, intersectionOf([pet, complementOf(dog)])), annotated(literal(lang(en, 'a "guess"')), [annotation(rdfs:seeAlso, tom)])).
subClassOf(someValuesFrom(owns, pet), unionOf([keeper, oneOf([kevin, zoë])])).
subClassOf(dog, allValuesFrom(inverseOf(owns), hasValue(likes, tom))).
subClassOf(dog, hasSelf(likes)).
subClassOf(keeper, minCardinality(1, feeds)).
subClassOf(keeper, maxCardinality(9, feeds, pet)).
subClassOf(pet, exactCardinality(1, age, xsd:integer)).
subClassOf(kitten, someValuesFrom(age, datatypeRestriction(xsd:integer, [facetRestriction(xsd:minInclusive, literal(0)), facetRestriction(xsd:maxExclusive, literal(2))]))).
subClassOf(kitten, hasValue(weight, literal(0.5))).
0.25 :: equivalentClasses([cat, feline]).
disjointClasses([cat, dog, keeper]).
disjointUnion(pet, [cat, dog]).
hasKey(pet, [owns, name]).
datatypeDefinition(size, unionOf([oneOf([literal(small), literal('très grand')]), complementOf(xsd:string)])).

subPropertyOf(owns, feeds).
subPropertyOf(propertyChain([owns, inverseOf(likes)]), knows).
equivalentProperties([age, years]).
disjointProperties([owns, fears]).
inverseProperties(owns, ownedBy).
propertyDomain(owns, keeper).
propertyRange(age, xsd:integer).
functionalProperty(age).
inverseFunctionalProperty(owns).
reflexiveProperty(knows).
irreflexiveProperty(owns).
symmetricProperty(likes).
asymmetricProperty(owns).
transitiveProperty(knows).

0.3 :: classAssertion(cat, tom).
0.5 :: classAssertion(cat, tom).
0.125 :: propertyAssertion(owns, kevin, tom).
propertyAssertion(name, tom, literal('Tom & <Co> \\')).
negativePropertyAssertion(owns, zoë, tom).
negativePropertyAssertion(age, tom, literal(3)).
sameIndividual([tom, thomas]).
differentIndividuals([kevin, zoë]).
annotationAssertion(rdfs:label, cat, literal(lang(fr, 'chat\ndomestique'))).
