## Величини з одиницями, для речень. Форма «other» — для дробових чисел.

millions = { $amount } млн
billions = { $amount } млрд
n-years = { $count } { years-after }
years-after = { $count ->
        [one] рік
        [few] роки
        [many] років
       *[other] року
    }
of-n-years = { $count } { $count ->
        [few] років
        [many] років
       *[other] року
    }
many-years = { $amount } років
n-times = { $count } { $count ->
        [one] раз
        [few] рази
        [many] разів
       *[other] раза
    }
many-times = { $amount } разів
under-a-second = менше ніж 1 с
n-seconds = { $amount } с
n-minutes = { $amount } хв
n-hours = { $amount } год
n-days = { $count } { $count ->
        [one] добу
        [many] діб
       *[other] доби
    }
never-happens = ніколи
hardly-ever = рідше ніж раз на мільярд років
once-in-years = раз на { $years }
n-times-a-year = { $count ->
        [1] раз
        [one] { $count } раз
        [few] { $count } рази
        [many] { $count } разів
       *[other] { $count } раза
    } на рік

## Гроші

currency-unknown = гр. од.
currency-uah = грн
currency-thousand-uah = тис. грн
sum-of-money = { $amount } { $currency }
with-currency = { $label }, { $currency }
money-is-in = Грошові суми наведено в { $currency }.
