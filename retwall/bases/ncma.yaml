extends: _common
family: ncma
title: NCMA Design Manual for Segmental Retaining Walls
codes: {Design manual: NCMA Design Manual for Segmental Retaining Walls}
