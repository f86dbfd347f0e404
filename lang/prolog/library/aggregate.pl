% Summaries and orders of the solutions of a goal.
%
%   ?- aggregate_all(max(P, X), member(X-P, [tom-0.3, fluffy-0.4]), Best).
%   ?- order_by([desc(P)], member(X-P, [tom-0.3, fluffy-0.4])).

aggregate_all(Spec, _, _) :- var(Spec), !, instantiation_error(Spec).
aggregate_all(count, Goal, N) :- !, sum_(1, Goal, N).
aggregate_all(sum(X), Goal, Sum) :- !, sum_(X, Goal, Sum).
aggregate_all(Spec, Goal, Result) :- findall(Spec, Goal, Specs), summary_(Spec, Specs, Result).
aggregate_all(Spec, Key, Goal, Result) :-
    findall(Key-Spec, Goal, Pairs), sort(Pairs, Set), pairs_values(Set, Specs), summary_(Spec, Specs, Result).

aggregate(Spec, Goal, Result) :- bagof(Spec, Goal, Specs), summary_(Spec, Specs, Result).

summary_(count, Specs, N) :- !, length(Specs, N).
summary_(sum(_), Specs, Sum) :- !, maplist(arg(1), Specs, Xs), sum_list(Xs, Sum).
summary_(bag(_), Specs, Xs) :- !, maplist(arg(1), Specs, Xs).
summary_(set(_), Specs, Set) :- !, maplist(arg(1), Specs, Xs), sort(Xs, Set).
summary_(max(_), Specs, X) :- !, extreme_(@>=, Specs, X-_).
summary_(min(_), Specs, X) :- !, extreme_(@=<, Specs, X-_).
summary_(max(_, _), Specs, max(X, Witness)) :- !, extreme_(@>=, Specs, X-max(_, Witness)).
summary_(min(_, _), Specs, min(X, Witness)) :- !, extreme_(@=<, Specs, X-min(_, Witness)).
summary_(Spec, Specs, Result) :-
    ( compound(Spec) -> true ; domain_error(aggregate, Spec) ),
    Spec =.. [Name|Parts], foldl(summary_part_(Specs), Parts, Results, 1, _), Result =.. [Name|Results].
summary_part_(Specs, Part, Result, I, J) :- maplist(arg(I), Specs, Parts), summary_(Part, Parts, Result), J is I + 1.

% What is not a number or an expression is compared in the standard order.
extreme_(Order, Specs, Best) :- map_list_to_pairs(value_, Specs, Pairs), sort(1, Order, Pairs, [Best|_]).
value_(Spec, Value) :- arg(1, Spec, X), ( compound(X) -> catch(Value is X, error(type_error(_, _), _), Value = X) ; Value = X ).

distinct(Goal) :- distinct(Goal, Goal).

order_by(Orders, Goal) :-
    term_variables(Goal, Vs), findall(Orders-Vs, Goal, Rows), length(Orders, N),
    order_rows_(N, Orders, Rows, Sorted), member(_-Vs, Sorted).
order_rows_(0, _, Rows, Rows) :- !.
order_rows_(N, Orders, Rows, Sorted) :-
    nth1(N, Orders, Order),
    ( Order = asc(_) -> Test = (@=<) ; Order = desc(_) -> Test = (@>=) ; domain_error(order_specifier, Order) ),
    map_list_to_pairs(order_key_(N), Rows, Keyed), sort(1, Test, Keyed, Ordered), pairs_values(Ordered, Next),
    M is N - 1, order_rows_(M, Orders, Next, Sorted).
order_key_(N, Orders-_, Key) :- nth1(N, Orders, Key).

foreach(Generator, Goal) :-
    term_variables(Generator, Own), term_variables(Own-Goal, All), append(Own, Shared, All),
    findall(Shared-Goal, Generator, Goals), maplist(share_and_call_(Shared), Goals).
share_and_call_(Shared, Shared-Goal) :- call(Goal).
