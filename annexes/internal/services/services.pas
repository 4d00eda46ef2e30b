{ The services library. }
module services;
.
