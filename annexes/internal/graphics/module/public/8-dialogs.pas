{ # Dialogs

  A dialog is a window of its own. The task that calls one waits, and its other windows take no input
  meanwhile. Enter accepts and Esc cancels. Under `--screenshot` a dialog is cancelled at once. }

{ Shows a message, which may have several lines. }
procedure alert(view title, msg: string); external;
