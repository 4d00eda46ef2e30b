{ Keeps numbers in a binary search tree: the smaller ones to the left of
  each node, and the larger ones to its right. Step through insert in the
  debugger, and watch the memory picture. }
program searchTree(output);

type
  tree = ^node;
  node = record
    key: integer;
    left, right: tree
  end;

var
  root: tree;

{ branch stands for the very pointer that may have to change. }
procedure insert(var branch: tree; key: integer);
begin
  if branch = nil then
  begin
    new(branch);
    branch^.key := key;
    branch^.left := nil;
    branch^.right := nil
  end
  else if key < branch^.key then
    insert(branch^.left, key)
  else if key > branch^.key then
    insert(branch^.right, key)
end;

procedure writeInOrder(branch: tree);
begin
  if branch <> nil then
  begin
    writeInOrder(branch^.left);
    write(branch^.key:3);
    writeInOrder(branch^.right)
  end
end;

{ The branches go first, while there is still a way to them. }
procedure fell(var branch: tree);
begin
  if branch <> nil then
  begin
    fell(branch^.left);
    fell(branch^.right);
    dispose(branch);
    branch := nil
  end
end;

begin
  root := nil;
  insert(root, 50);
  insert(root, 30);
  insert(root, 70);
  insert(root, 20);
  insert(root, 40);
  insert(root, 80);
  insert(root, 35);
  writeInOrder(root);
  writeln;
  fell(root)
end.
