{ The network library. }
module network;
.
