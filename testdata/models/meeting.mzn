% A day with no room for everything, for "lcgsolve explain".
var 8..17: review;
var 8..17: lunch;
var 8..17: demo;
var 8..17: call;

constraint :: "the review takes three hours, and comes before lunch" review + 3 <= lunch;
constraint :: "the call is in the afternoon" call >= 14;
constraint :: "nobody arrives before ten" review >= 10 /\ demo >= 10;
constraint call != demo;
constraint lunch + 1 <= demo;
constraint :: "the customer leaves at one" demo <= 13;

solve satisfy;
