## Quantities with their units, for use in sentences.

millions = { $amount } million
billions = { $amount } billion
years-after = { $count ->
        [one] year
       *[other] years
    }
n-years = { $count } { years-after }
of-n-years = { $count } { $count ->
        [one] year
       *[other] years
    }
many-years = { $amount } years
n-times = { $count } times
many-times = { $amount } times
under-a-second = less than 1 s
n-seconds = { $amount } s
n-minutes = { $amount } min
n-hours = { $amount } h
n-days = { $count } days
never-happens = never
hardly-ever = less than once in a billion years
once-in-years = once in { $years }
n-times-a-year = { $count ->
        [1] once
       *[other] { $count } times
    } a year

## Money

currency-unknown = currency units
currency-uah = UAH
currency-thousand-uah = thousand UAH
sum-of-money = { $amount } { $currency }
with-currency = { $label }, { $currency }
money-is-in = Sums of money are in { $currency }.
