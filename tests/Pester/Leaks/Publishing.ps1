@{
    Runs    = @(
        { Publish-MrView eve https://example.invalid/graphs -WhatIf }
    )
    Refused = @(
        { Publish-MrView zqsecrex-user https://example.invalid/graphs -WhatIf }, { Publish-MrView owner https://example.invalid/graphs -WhatIf }
        { Publish-MrView eve https://example.invalid/graphs -Dataset zqsecrex-set -WhatIf }
    )
}
