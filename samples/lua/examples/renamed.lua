-- Adds up a basket.
local prices = { tea = 3, -- a pot
  [ [[scone]]] = 2; }

local sum <const> = { sum = 0 }
for item, n in pairs(basket) do
  sum.sum = sum.sum + prices[item] * n
end
if not sum.sum then
  print "none"
elseif - -sum.sum > 9 then
  --[[ Dear. ]]
  local total = sum.sum
  print(total,
    "größe")
  -- That is all.
end
repeat
  local total = 0
until total == 0
function sum:show(...)
  return function() end, self.total, #sum
end;
::done::
