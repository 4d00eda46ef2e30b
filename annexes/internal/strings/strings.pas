{ The strings library. }
module strings;
.
