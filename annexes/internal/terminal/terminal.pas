{ The terminal library. }
module terminal;
.
