-- Adds up a basket.
local prices = { tea = 3, -- a pot
  [ [[scone]]] = 2; }

local total <const> = { sum = 0 }
for item, n in pairs(basket) do
  total.sum = total.sum + prices[item] * n
end
if not total.sum then
  print "none"
elseif - -total.sum > 9 then
  --[[ Dear. ]]
  local total = total.sum
  print(total,
    "größe")
  -- That is all.
end
repeat
  local total = 0
until total == 0
function total:show(...)
  return function() end, self.total, #total
end;
::done::
