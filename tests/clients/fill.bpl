var cells: [int]int;

procedure Fill(count: int, value: int)
  modifies cells;
  requires 0 <= count;
  ensures (forall k: int :: 0 <= k && k < count ==> cells[k] == value);
{
  var i: int;
  i := 0;
  while (i < count)
    invariant 0 <= i;
    invariant (forall k: int :: 0 <= k && k < i ==> cells[k] == value); // fails
  {
    cells[i] := value; // fault: cells[i + 1] := value;
    i := i + 1;
  }
}
