/* Debugging an alignment between two ontologies of conferences.

Each ontology is sound, and a matcher has linked them with confidences. Together
the links leave some classes with no possible member.

    ?- hierarchy.
    ?- once(best_repair(unsat(a:review), Removed, P)).
*/

kb_prefix(a, 'http://example.org/conference#').
kb_prefix(b, 'http://example.org/meeting#').

subClassOf(a:paper, a:document).
subClassOf(a:review, a:document).
subClassOf(a:metaReview, a:review).
subClassOf(a:author, a:person).
disjointClasses([a:document, a:person]).

subClassOf(b:article, b:text).
subClassOf(b:reviewer, b:human).
subClassOf(b:writer, b:human).

% The alignment. One link rests on spelling alone.
0.95 :: equivalentClasses([a:person, b:human]).
0.9 :: equivalentClasses([a:document, b:text]).
0.85 :: equivalentClasses([a:paper, b:article]).
0.8 :: equivalentClasses([a:author, b:writer]).
0.55 :: subClassOf(a:review, b:reviewer).
