/* A diagnosis from uncertain findings. The numbers are invented.

Who needs an X-ray?

    ?- prob_instanceOf(needsXray, Patient, P).

Which finding is worth checking again?

    ?- limit(3, influence(instanceOf(needsXray, maria), Axiom, D)).

What if a second doctor hears the crackles too, or hears none?

    ?- prob(instanceOf(needsXray, maria), axiom(classAssertion(crackles, sound1)), P).
    ?- prob(instanceOf(needsXray, maria), \+ axiom(classAssertion(crackles, sound1)), P).
*/

% Definitions.
equivalentClasses([febrile, someValuesFrom(temperature,
    datatypeRestriction(xsd:decimal, [facetRestriction(xsd:minInclusive, literal(type(xsd:decimal, '38.0')))]))]).
subClassOf(productiveCough, cough).
subClassOf(dryCough, cough).
subClassOf(pneumonia, chestInfection).
subClassOf(bronchitis, chestInfection).
subClassOf(pneumonia, needsXray).

% Rules of thumb.
0.8 :: subClassOf(intersectionOf([febrile, someValuesFrom(finding, crackles)]), pneumonia).
0.6 :: subClassOf(intersectionOf([febrile, someValuesFrom(finding, productiveCough)]),
                  unionOf([pneumonia, bronchitis])).
0.7 :: subClassOf(intersectionOf([febrile, someValuesFrom(finding, dryCough)]), influenza).
0.9 :: subClassOf(intersectionOf([chestInfection, elderly]), needsXray).

% Maria's temperature was taken at home, and the ward was noisy.
classAssertion(elderly, maria).
0.9 :: propertyAssertion(temperature, maria, literal(type(xsd:decimal, '38.6'))).
propertyAssertion(finding, maria, cough1).
propertyAssertion(finding, maria, sound1).
0.95 :: classAssertion(productiveCough, cough1).
0.5 :: classAssertion(crackles, sound1).

propertyAssertion(temperature, omar, literal(type(xsd:decimal, '39.1'))).
propertyAssertion(finding, omar, cough2).
propertyAssertion(finding, omar, sound2).
0.85 :: classAssertion(dryCough, cough2).
0.1 :: classAssertion(crackles, sound2).
