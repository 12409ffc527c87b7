method Maximum(a: array<int>) returns (at: int)
  requires a.Length > 0
  ensures 0 <= at < a.Length
  ensures forall k :: 0 <= k < a.Length ==> a[k] <= a[at]
{
  at := 0;
  var i := 1;
  while i < a.Length
    invariant 0 <= at < i <= a.Length
    invariant forall k :: 0 <= k < i ==> a[k] <= a[at] // fails
  {
    if a[i] > a[at] { at := i; } // fault: if a[i] < a[at] { at := i; }
    i := i + 1;
  }
}

datatype Stack = Empty | Push(top: int, rest: Stack)

function Depth(s: Stack): nat { if s.Empty? then 0 else 1 + Depth(s.rest) }

lemma PushDeepens(s: Stack, x: int)
  ensures Depth(Push(x, s)) == Depth(s) + 1
{}
