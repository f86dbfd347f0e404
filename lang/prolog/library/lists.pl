% Lists, pairs and ordered sets.
%
%   ?- append(Xs, [c], [a,b,c]).
%   ?- pairs_keys_values(Pairs, [a,b], [1,2]).
%
% In every file here, a clause starts with its name at the start of a line, and its other lines are
% indented. A name that ends in _ is a helper. Helpers take a list first, so that no choice is left
% open after the last item.

member(X, [Y|Ys]) :- member_(Ys, X, Y).
member_(_, X, X).
member_([Y|Ys], X, _) :- member_(Ys, X, Y).

memberchk(X, Xs) :- member(X, Xs), !.

append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).
append(Lists, All) :- must_be(list, Lists), append_all_(Lists, All).
append_all_([], []).
append_all_([Xs|Lists], All) :- append(Xs, Rest, All), append_all_(Lists, Rest).

prefix(Front, Xs) :- append(Front, _, Xs).

select(X, [Y|Ys], Rest) :- select_(Ys, Y, X, Rest).
select(X, [X|Xs], Y, [Y|Xs]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).
select_(Ys, X, X, Ys).
select_([Z|Zs], Y, X, [Y|Rest]) :- select_(Zs, Z, X, Rest).

selectchk(X, Xs, Rest) :- select(X, Xs, Rest), !.

nextto(X, Y, Xs) :- append(_, [X,Y|_], Xs).

delete([], _, []).
delete([Y|Ys], X, Kept) :- ( Y \= X -> Kept = [Y|Rest] ; Kept = Rest ), delete(Ys, X, Rest).

nth0(N, Xs, X) :- nth_(0, N, Xs, X, _).
nth0(N, Xs, X, Rest) :- nth_(0, N, Xs, X, Rest).
nth1(N, Xs, X) :- nth_(1, N, Xs, X, _).
nth1(N, Xs, X, Rest) :- nth_(1, N, Xs, X, Rest).
nth_(Base, N, [Y|Ys], X, Rest) :- var(N), !, nth_search_(Ys, Y, Base, N, X, Rest).
nth_(Base, N, Xs, X, Rest) :- must_be(nonneg, N), Skip is N - Base, Skip >= 0, nth_skip_(Skip, Xs, X, Rest).
nth_search_(Ys, X, N, N, X, Ys).
nth_search_([Z|Zs], Y, I, N, X, [Y|Rest]) :- J is I + 1, nth_search_(Zs, Z, J, N, X, Rest).
nth_skip_(0, Xs, X, Rest) :- !, Xs = [X|Rest].
nth_skip_(N, [Y|Ys], X, [Y|Rest]) :- M is N - 1, nth_skip_(M, Ys, X, Rest).

last([X|Xs], Last) :- last_(Xs, X, Last).
last_([], X, X).
last_([X|Xs], _, Last) :- last_(Xs, X, Last).

same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

reverse(Xs, Ys) :- same_length(Xs, Ys), reverse_(Xs, [], Ys).
reverse_([], Ys, Ys).
reverse_([X|Xs], Done, Ys) :- reverse_(Xs, [X|Done], Ys).

permutation(Xs, Ys) :- same_length(Xs, Ys), permutation_(Ys, Xs).
permutation_([], []).
permutation_([Y|Ys], Xs) :- select(Y, Xs, Rest), permutation_(Ys, Rest).

flatten(Tree, Flat) :- flatten_(Tree, Leaves, []), Flat = Leaves.
flatten_(X, [X|Rest], Rest) :- var(X), !.
flatten_([], Rest, Rest) :- !.
flatten_([X|Xs], Leaves, Rest) :- !, flatten_(X, Leaves, Middle), flatten_(Xs, Middle, Rest).
flatten_(X, [X|Rest], Rest).

numlist(Low, High, Ns) :- findall(N, between(Low, High, N), Ns), Ns \== [].

sum_list(Xs, Sum) :- sum_list_(Xs, 0, Sum).
sum_list_([], Sum, Sum).
sum_list_([X|Xs], Sum0, Sum) :- Sum1 is Sum0 + X, sum_list_(Xs, Sum1, Sum).
sumlist(Xs, Sum) :- sum_list(Xs, Sum).

max_list([X|Xs], Max) :- foldl(max_, Xs, X, Max).
max_(X, Y, Z) :- Z is max(X, Y).
min_list([X|Xs], Min) :- foldl(min_, Xs, X, Min).
min_(X, Y, Z) :- Z is min(X, Y).

max_member(Max, Xs) :- sort(0, @>=, Xs, [Max|_]).
min_member(Min, Xs) :- msort(Xs, [Min|_]).

clumped([], []).
clumped([X|Xs], [X-N|Counts]) :- clump_(Xs, X, 1, N, Rest), clumped(Rest, Counts).
clump_([Y|Ys], X, N0, N, Rest) :- X == Y, !, N1 is N0 + 1, clump_(Ys, X, N1, N, Rest).
clump_(Rest, _, N, N, Rest).

% Lists as sets.

is_set(Xs) :- is_list(Xs), sort(Xs, Set), same_length(Xs, Set).

list_to_set(Xs, Set) :-
    must_be(list, Xs), foldl(number_, Xs, Numbered, 0, _),
    sort(1, @<, Numbered, Firsts), sort(2, @<, Firsts, InOrder), pairs_keys(InOrder, Set).
number_(X, X-N, N, M) :- M is N + 1.

subtract(Xs, Ys, Zs) :- exclude(in_(Ys), Xs, Zs).
intersection(Xs, Ys, Zs) :- include(in_(Ys), Xs, Zs).
union(Xs, Ys, Zs) :- subtract(Xs, Ys, Own), append(Own, Ys, Zs).
subset(Xs, Ys) :- maplist(in_(Ys), Xs).
in_(Xs, X) :- memberchk(X, Xs).

% Pairs.

pairs_keys_values([], [], []).
pairs_keys_values([K-V|Pairs], [K|Ks], [V|Vs]) :- pairs_keys_values(Pairs, Ks, Vs).
pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).

transpose_pairs(Pairs, Transposed) :-
    pairs_keys_values(Pairs, Ks, Vs), pairs_keys_values(Flipped, Vs, Ks), !, keysort(Flipped, Transposed).

map_list_to_pairs(Goal, Xs, Pairs) :- maplist(Goal, Xs, Keys), same_length(Xs, Pairs), pairs_keys_values(Pairs, Keys, Xs).

group_pairs_by_key([], []).
group_pairs_by_key([K-V|Pairs], [K-[V|Vs]|Groups]) :- group_(Pairs, K, Vs, Rest), group_pairs_by_key(Rest, Groups).
group_([J-V|Pairs], K, [V|Vs], Rest) :- J == K, !, group_(Pairs, K, Vs, Rest).
group_(Rest, _, [], Rest).

% Ordered sets: sorted lists without repeats.

list_to_ord_set(Xs, Set) :- sort(Xs, Set).
ord_union(Xs, Ys, Set) :- append(Xs, Ys, All), sort(All, Set).
ord_union(Sets, Set) :- append(Sets, All), sort(All, Set).
ord_add_element(Xs, X, Set) :- sort([X|Xs], Set).
ord_del_element(Xs, X, Set) :- ord_subtract(Xs, [X], Set).
ord_memberchk(X, Set) :- ord_subset([X], Set).
ord_subset(Xs, Ys) :- ord_subtract(Xs, Ys, []).
ord_subtract(Xs, Ys, Set) :- ord_split_(Xs, Ys, _, Own), Set = Own.
ord_intersection(Xs, Ys, Set) :- ord_split_(Xs, Ys, Common, _), Set = Common.
ord_split_([], _, [], []).
ord_split_([X|Xs], Ys, Common, Own) :-
    (   Ys = [Y|Rest], Y @< X -> ord_split_([X|Xs], Rest, Common, Own)
    ;   Ys = [Y|Rest], Y == X -> Common = [X|More], ord_split_(Xs, Rest, More, Own)
    ;   Own = [X|More], ord_split_(Xs, Ys, Common, More)
    ).
