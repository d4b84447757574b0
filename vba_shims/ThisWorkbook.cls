' Repairs a workbook's links to the add-in when it opens.
Option Explicit

Private WithEvents excelApp As Application

Private Sub Workbook_Open()
    Set excelApp = Application
End Sub

Private Sub excelApp_WorkbookOpen(ByVal Wb As Workbook)
    If Wb.IsAddin Then Exit Sub
    If UsesOurFunctions(Wb) Then RunMacro "opened", Wb.Name
End Sub
