/* Learning probabilities from examples: why do customers leave?

Two rules start at a guess of 0.5. The outcomes are ordinary Prolog facts, which
a rule turns into the two lists that learn/3 takes.

    ?- fit.
    % learnt 2 probabilities in 2 iterations; log-likelihood -4.49868
    true.
    ?- listing(subClassOf).
    0.75 :: subClassOf(overcharged, leaver).
    0.25 :: subClassOf(keptWaiting, leaver).
    true.
    ?- prob_instanceOf(leaver, newcomer, P).
    P = 0.8125.
*/

0.5 :: subClassOf(overcharged, leaver).
0.5 :: subClassOf(keptWaiting, leaver).

classAssertion(overcharged, c1).
classAssertion(overcharged, c2).
classAssertion(overcharged, c3).
classAssertion(overcharged, c4).
classAssertion(keptWaiting, c5).
classAssertion(keptWaiting, c6).
classAssertion(keptWaiting, c7).
classAssertion(keptWaiting, c8).
classAssertion(intersectionOf([overcharged, keptWaiting]), newcomer).

left([c1, c2, c3, c5]).
stayed([c4, c6, c7, c8]).

fit :-
    left(Left),
    stayed(Stayed),
    findall(instanceOf(leaver, C), member(C, Left), Positives),
    findall(instanceOf(leaver, C), member(C, Stayed), Negatives),
    learn(Positives, Negatives, []).
